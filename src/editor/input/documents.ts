import path from 'node:path';
import * as vscode from 'vscode';
import { isInside } from '../../paths';
import { findEntry, isCourseHarness, languageOf } from '../../solver/entry';
import type { Language } from '../../solver/source';

const EXTENSIONS: Record<string, string> = { c: '.c', cpp: '.c', typescript: '.ts', javascript: '.js' };
/** Other schemes hold copies, such as the old side of a diff. */
const SCHEMES = ['file', 'untitled'];
/** No solver is this long, and scanning such a file at each pause in typing would be felt. */
const MAX_LINES = 20_000;

export const SOLVER_SELECTOR: vscode.DocumentSelector = SCHEMES.map((scheme) => ({ scheme }));

export function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** The editor's text of a file, saved or not. */
export function readBuffer(absolutePath: string): string | undefined {
  return openDocument(vscode.Uri.file(absolutePath))?.getText();
}

/** An untitled document gets the extension of its language, since the engine goes by names. */
export function fileNameOf(document: vscode.TextDocument): string {
  const name = path.basename(document.fileName);
  if (!document.isUntitled || languageOf(name)) return name;
  // The editor's guess at a pasted text's language comes late, and can be wrong.
  const text = document.getText();
  if (findEntry(text, 'c')) return `${name}.c`;
  return name + (EXTENSIONS[document.languageId] ?? (findEntry(text, 'script') ? '.ts' : ''));
}

export function languageOfDocument(document: vscode.TextDocument): Language | undefined {
  const isCandidate = SCHEMES.includes(document.uri.scheme) && document.lineCount <= MAX_LINES;
  return isCandidate ? languageOf(fileNameOf(document)) : undefined;
}

/** The line, from 0, where the document defines the solver function. */
export function entryLine(document: vscode.TextDocument): number | undefined {
  const language = languageOfDocument(document);
  const entry = language && findEntry(document.getText(), language);
  return entry && entry.line - 1;
}

export function definesSolver(document: vscode.TextDocument): boolean {
  return entryLine(document) !== undefined;
}

/** A solver, or the course's gradient.c, which stands for the solver beside it. */
export function isRunnable(document: vscode.TextDocument): boolean {
  return definesSolver(document) || (languageOfDocument(document) === 'c' && isCourseHarness(document.getText()));
}

type LossListener = (isGone: (uri: vscode.Uri) => boolean) => void;

function isOrIsIn(gone: vscode.Uri): (uri: vscode.Uri) => boolean {
  return (uri) => uri.scheme === gone.scheme && isInside(gone.fsPath, uri.fsPath);
}

/** Hears of each file or folder that is deleted, and of an untitled document that is closed. */
export function onDidDeleteFile(listener: LossListener): vscode.Disposable {
  const lose = (gone: vscode.Uri): void => listener(isOrIsIn(gone));
  return vscode.Disposable.from(
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(lose)),
    vscode.workspace.onDidCloseTextDocument(({ isUntitled, uri }) => isUntitled && lose(uri)),
  );
}

/** The same, and also of the old name of what is renamed. */
export function onDidLoseFile(listener: LossListener): vscode.Disposable {
  return vscode.Disposable.from(
    onDidDeleteFile(listener),
    vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => listener(isOrIsIn(oldUri)))),
  );
}
