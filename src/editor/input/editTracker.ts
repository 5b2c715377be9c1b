import fs from 'node:fs';
import * as vscode from 'vscode';
import type { SourcePlace } from '../../solver/source';
import { decodeText } from '../../text';
import { DisposableStore } from '../base/disposableStore';
import { Debouncer } from '../base/debouncer';
import { openDocument } from './documents';
import { movedLine } from './movedLine';
import { type SolverSnapshot, uriOf } from './solverSnapshot';

/** Where a place in a snapshot's source is in today's text. */
export interface CurrentPlace {
  location: vscode.Location;
  /** False where that very line has been changed since. */
  isSame: boolean;
}

/** Tells how the code has changed since a snapshot was made. */
export class EditTracker extends DisposableStore {
  private readonly edited = this.own(new vscode.EventEmitter<void>());
  /** Fires when typing pauses. */
  readonly onDidEdit = this.edited.event;
  /** The documents that have been asked about. Edits to others concern nobody. */
  private readonly watched = new Set<string>();

  constructor() {
    super();
    const debouncer = this.own(new Debouncer(100));
    const notice = ({ uri }: vscode.TextDocument): void => {
      if (this.watched.has(uri.toString())) debouncer.after(() => this.edited.fire());
    };
    this.own(vscode.workspace.onDidChangeTextDocument(({ document }) => notice(document)));
    this.own(vscode.workspace.onDidOpenTextDocument(notice));
    this.own(vscode.workspace.onDidCloseTextDocument(notice));
    // A file that isn't open can be changed by another program.
    this.own(vscode.window.onDidChangeWindowState(({ focused }) => focused && this.edited.fire()));
  }

  hasChanged(snapshot: SolverSnapshot): boolean {
    return Object.entries(snapshot.request.source.files).some(([file, text]) => {
      const now = this.linesOf(uriOf(snapshot, file));
      const then = splitLines(text);
      return now.length !== then.length || now.some((line, index) => !readsTheSame(line, then[index]));
    });
  }

  /** The range runs from the place's column, or the line's first word, to the end of the line. */
  locate(snapshot: SolverSnapshot, place: SourcePlace): CurrentPlace {
    const uri = uriOf(snapshot, place.file);
    const now = this.linesOf(uri);
    const then = splitLines(snapshot.request.source.files[place.file] ?? '');
    const { line, isSame } = movedLine(then, now, Math.max(0, place.line - 1));
    const text = now[line].trimEnd();
    const column = now[line] === then[place.line - 1] ? place.column : undefined;
    const start = column ? Math.min(column, text.length || 1) - 1 : Math.max(0, text.search(/\S/));
    return { location: new vscode.Location(uri, new vscode.Range(line, start, line, text.length)), isSame };
  }

  private linesOf(uri: vscode.Uri): string[] {
    this.watched.add(uri.toString());
    return splitLines(openDocument(uri)?.getText() ?? readFile(uri));
  }
}

function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** The editor and the engine may guess different encodings for one file, which only shows outside ASCII. */
function readsTheSame(a: string, b: string): boolean {
  const ascii = (text: string): string => text.replace(/[^\t -~]/g, '');
  return a === b || ascii(a) === ascii(b);
}

/** Synchronous, since a solver's files are small and the views that ask are drawn in one go. */
function readFile(uri: vscode.Uri): string {
  try {
    return uri.scheme === 'file' ? decodeText(fs.readFileSync(uri.fsPath)) : '';
  } catch {
    return '';
  }
}
