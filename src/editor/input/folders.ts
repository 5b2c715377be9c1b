import path from 'node:path';
import * as vscode from 'vscode';
import { answerTo } from '../base/prompts';

/** The workspace folder of the active file, else the first. */
export function currentWorkspaceFolder(): string | undefined {
  const active = vscode.window.activeTextEditor?.document.uri;
  return ((active && vscode.workspace.getWorkspaceFolder(active)) ?? vscode.workspace.workspaceFolders?.[0])?.uri
    .fsPath;
}

/** The folder of the active file, if that is in the workspace, else the workspace's. */
export function currentFolder(): string | undefined {
  const active = vscode.window.activeTextEditor?.document.uri;
  const isInWorkspace = active?.scheme === 'file' && vscode.workspace.getWorkspaceFolder(active);
  return isInWorkspace ? path.dirname(active.fsPath) : currentWorkspaceFolder();
}

/** What tells a file from others of its name. Undefined for one that is directly in the only workspace folder. */
export function folderLabelOf(file: vscode.Uri): string | undefined {
  if (file.scheme !== 'file') return undefined;
  if (!vscode.workspace.getWorkspaceFolder(file)) return path.basename(path.dirname(file.fsPath));
  const folder = path.posix.dirname(vscode.workspace.asRelativePath(file));
  return folder === '.' ? undefined : folder;
}

/** Such as "week 2/gradient_sol.c". */
export function labelOf(file: vscode.Uri): string {
  return path.posix.join(folderLabelOf(file) ?? '', path.basename(file.fsPath));
}

export async function askForFolder(title: string): Promise<string> {
  const start = currentWorkspaceFolder();
  const [folder] = await answerTo(
    vscode.window.showOpenDialog({
      title,
      canSelectFiles: false,
      canSelectFolders: true,
      defaultUri: start === undefined ? undefined : vscode.Uri.file(start),
    }),
  );
  return folder.fsPath;
}
