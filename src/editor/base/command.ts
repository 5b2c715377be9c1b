import * as vscode from 'vscode';
import { showFailure } from './failures';

/** Registers `mountain.NAME`. A failure becomes a message, and the command then gives undefined. */
export function command<Args extends unknown[]>(name: string, run: (...args: Args) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`mountain.${name}`, async (...args: Args) => {
    try {
      return await run(...args);
    } catch (error) {
      return showFailure(error);
    }
  });
}

/** A link that runs `mountain.NAME`. */
export function commandLink(name: string, ...args: unknown[]): vscode.Uri {
  return vscode.Uri.from({ scheme: 'command', path: `mountain.${name}`, query: JSON.stringify(args) });
}

/** Sets `mountain.NAME` for the `when` clauses in package.json. */
export function setContext(name: string, value: unknown): void {
  void vscode.commands.executeCommand('setContext', `mountain.${name}`, value);
}
