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
