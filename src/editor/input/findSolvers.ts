import fs from 'node:fs/promises';
import * as vscode from 'vscode';
import { findEntry, isCourseHarness, languageOf } from '../../solver/entry';
import { MAX_SOURCE_BYTES } from '../../solver/load';
import { decodeText } from '../../text';
import { readBuffer } from './documents';

const SOURCE_FILES = '**/*.{c,C,ts,js,mts,mjs,cts,cjs}';
/** Far more than a student's folder has. The limit keeps the search of a large project short. */
const MAX_FILES = 2000;

/** The files that could be solvers by their names: in a folder, or else in the whole workspace. */
export function findSourceFiles(folder?: vscode.Uri): Thenable<vscode.Uri[]> {
  const include = folder ? new vscode.RelativePattern(folder, SOURCE_FILES) : SOURCE_FILES;
  return vscode.workspace.findFiles(include, '**/{node_modules,.git}/**', MAX_FILES);
}

/** The workspace's files that define the solver function, whatever their names. */
export async function findSolvers(): Promise<vscode.Uri[]> {
  const solvers: vscode.Uri[] = [];
  for (const uri of await findSourceFiles()) {
    const language = languageOf(uri.fsPath);
    const text = language && (await readSource(uri));
    if (text && findEntry(text, language) && !isCourseHarness(text)) solvers.push(uri);
  }
  return solvers.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** Undefined for a file that is gone, can't be read or is too large to be a solver. */
export async function readSource({ fsPath }: vscode.Uri): Promise<string | undefined> {
  try {
    if ((await fs.stat(fsPath)).size > MAX_SOURCE_BYTES) return undefined;
    return readBuffer(fsPath) ?? decodeText(await fs.readFile(fsPath));
  } catch {
    return undefined;
  }
}
