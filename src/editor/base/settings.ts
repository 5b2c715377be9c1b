import * as vscode from 'vscode';
import type { CompilerChoice } from '../../solver/build';
import type { Platform } from '../../terrain/randomStream';

/** Defaults and help are in package.json. */
interface Settings {
  compiler: CompilerChoice;
  profile: string;
  platform: Platform;
  evaluateOnSave: boolean;
  huntSeeds: number;
  codeLens: boolean;
  inlineValues: boolean;
}

export function setting<Name extends keyof Settings>(name: Name, scope?: vscode.Uri): Settings[Name] {
  return vscode.workspace.getConfiguration('mountain', scope).get(name) as Settings[Name];
}

/** Changes the user's settings unless the workspace has its own value, so that no file appears in a student's folder. */
export async function changeSetting<Name extends keyof Settings>(name: Name, value: Settings[Name]): Promise<void> {
  const settings = vscode.workspace.getConfiguration('mountain');
  const inWorkspace = settings.inspect(name)?.workspaceValue !== undefined;
  const { Workspace, Global } = vscode.ConfigurationTarget;
  await settings.update(name, value, inWorkspace ? Workspace : Global);
}

export function onDidChangeSetting(name: keyof Settings, listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration(`mountain.${name}`)) listener();
  });
}
