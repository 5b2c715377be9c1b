import path from 'node:path';
import * as vscode from 'vscode';
import { type Assignment, COURSE_ASSIGNMENT } from '../../assignment/assignment';
import { ASSIGNMENT_FILE_NAME, findAssignmentFile, misnamedAssignmentWarnings } from '../../assignment/find';
import type { AssignmentProblem, ParsedAssignment } from '../../assignment/load';
import { withProfile } from '../../assignment/profiles';
import { ActionableError } from '../base/failures';
import { setting } from '../base/settings';
import { inert } from '../base/text';

export function isAssignmentFile({ uri }: vscode.TextDocument): boolean {
  return uri.scheme === 'file' && path.basename(uri.fsPath) === ASSIGNMENT_FILE_NAME;
}

/** The search goes up from the folder, but not out of the workspace. */
export async function assignmentFileFor(folder: string): Promise<vscode.Uri | undefined> {
  const file = await findAssignmentFile(folder, workspaceFolderOf(folder));
  return file === undefined ? undefined : vscode.Uri.file(file);
}

function workspaceFolderOf(folder: string): string | undefined {
  return vscode.workspace.getWorkspaceFolder(vscode.Uri.file(folder))?.uri.fsPath;
}

const warningsShown = new Set<string>();

async function warnOfMisnamedFiles(folder: string): Promise<void> {
  for (const warning of await misnamedAssignmentWarnings(folder, workspaceFolderOf(folder))) {
    if (!warningsShown.has(warning)) void vscode.window.showWarningMessage(inert(warning));
    warningsShown.add(warning);
  }
}

export async function parseDocument(document: vscode.TextDocument): Promise<ParsedAssignment> {
  const text = document.getText();
  const { parseAssignment } = await import('../../assignment/load');
  return parseAssignment(text, path.dirname(document.uri.fsPath));
}

export function rangeOfProblem({ line, column, endLine, endColumn }: AssignmentProblem): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}

/** mountain.json decides, saved or not. Without one, the settings do. */
export async function assignmentFor(folder: string | undefined): Promise<Assignment> {
  if (folder !== undefined) void warnOfMisnamedFiles(folder);
  const file = folder === undefined ? undefined : await assignmentFileFor(folder);
  if (file) return readAssignment(file);
  const scope = folder === undefined ? undefined : vscode.Uri.file(folder);
  return withProfile({ ...COURSE_ASSIGNMENT, platform: setting('platform', scope) }, setting('profile', scope));
}

async function readAssignment(file: vscode.Uri): Promise<Assignment> {
  const { assignment, problems } = await parseDocument(await vscode.workspace.openTextDocument(file));
  if (assignment) return assignment;
  const [{ line, message }] = problems;
  const selection = rangeOfProblem(problems[0]);
  throw new ActionableError(`${ASSIGNMENT_FILE_NAME}, line ${line}: ${message}`, {
    title: `Open ${ASSIGNMENT_FILE_NAME}`,
    command: 'vscode.open',
    arguments: [file, { selection }],
  });
}
