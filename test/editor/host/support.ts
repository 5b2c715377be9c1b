import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Report } from '../../../src/evaluation/report';

let folders = 0;

export function solverText(name: string) {
  return fs.readFileSync(path.join(__dirname, '../../fixtures/solvers', name), 'utf8');
}

/** Writes files into a new folder of the workspace, and opens the first. */
export async function openFiles(files: Record<string, string | Uint8Array>, folderName = `case ${++folders}`) {
  const folder = path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, folderName);
  fs.mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
  const uri = vscode.Uri.file(path.join(folder, Object.keys(files)[0]));
  return (await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One })).document;
}

export function beside({ uri }: vscode.TextDocument, name: string) {
  return vscode.Uri.joinPath(uri, '..', name);
}

/** Leaves the document unsaved. */
export async function replaceText(document: vscode.TextDocument, text: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  await vscode.workspace.applyEdit(edit);
}

export function run<T = Report>(command: string, ...args: unknown[]) {
  return vscode.commands.executeCommand<T>(`mountain.${command}`, ...args);
}

export function problemsOf(uri: vscode.Uri) {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Mountain');
}

export function codeOf({ code }: vscode.Diagnostic) {
  return typeof code === 'object' ? code.value : code;
}

export async function actionsAt(uri: vscode.Uri, range: vscode.Range) {
  return vscode.commands.executeCommand<vscode.CodeAction[]>('vscode.executeCodeActionProvider', uri, range);
}

/** Each as its line, from 1, and its title. */
export async function lensesOf(uri: vscode.Uri) {
  const lenses = await vscode.commands.executeCommand<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri);
  return lenses.map(({ range, command }) => `${range.start.line + 1} ${command.title}`);
}

export async function withSetting<T>(name: string, value: unknown, test: () => PromiseLike<T>) {
  const settings = vscode.workspace.getConfiguration('mountain');
  await settings.update(name, value, vscode.ConfigurationTarget.Global);
  try {
    return await test();
  } finally {
    await settings.update(name, undefined, vscode.ConfigurationTarget.Global);
  }
}

/** Leaves the panel open, as making it again takes longer than most tests. */
export async function closeFiles() {
  // Closing a document with unsaved changes would ask first.
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  await vscode.window.tabGroups.close(tabs.filter(({ label }) => label !== 'The Mountain'));
}
