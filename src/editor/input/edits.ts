import fs from 'node:fs';
import * as vscode from 'vscode';
import type { SourcePlace } from '../../solver/source';
import { decodeText } from '../../text';
import { Owner } from '../base/owner';
import { Pause } from '../base/pause';
import { openDocument } from './documents';
import { movedLine } from './movedLine';
import { type Trial, uriOf } from './trial';

/** Where a place in a trial's source is in today's text. */
export interface CurrentPlace {
  location: vscode.Location;
  /** False where that very line has been changed since. */
  isSame: boolean;
}

/** Tells how the code has changed since a trial was made. */
export class Edits extends Owner {
  private readonly edited = this.own(new vscode.EventEmitter<void>());
  /** Fires when typing pauses. */
  readonly onDidEdit = this.edited.event;
  /** The documents that have been asked about. Edits to others concern nobody. */
  private readonly watched = new Set<string>();

  constructor() {
    super();
    const pause = this.own(new Pause(100));
    const notice = ({ uri }: vscode.TextDocument): void => {
      if (this.watched.has(uri.toString())) pause.after(() => this.edited.fire());
    };
    this.own(vscode.workspace.onDidChangeTextDocument(({ document }) => notice(document)));
    this.own(vscode.workspace.onDidOpenTextDocument(notice));
    this.own(vscode.workspace.onDidCloseTextDocument(notice));
    // A file that isn't open can be changed by another program.
    this.own(vscode.window.onDidChangeWindowState(({ focused }) => focused && this.edited.fire()));
  }

  hasChanged(trial: Trial): boolean {
    return Object.entries(trial.request.source.files).some(([file, text]) => {
      const now = this.linesOf(uriOf(trial, file));
      const then = splitLines(text);
      return now.length !== then.length || now.some((line, index) => !readsTheSame(line, then[index]));
    });
  }

  /** The range runs from the place's column, or the line's first word, to the end of the line. */
  locate(trial: Trial, place: SourcePlace): CurrentPlace {
    const uri = uriOf(trial, place.file);
    const now = this.linesOf(uri);
    const then = splitLines(trial.request.source.files[place.file] ?? '');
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
