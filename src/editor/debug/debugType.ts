import * as vscode from 'vscode';

/** The debugger's type in package.json and launch.json. */
export const DEBUG_TYPE = 'mountain';

/** The session that VS Code's debug views show, if it is a solver's. */
export function activeSolverSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE ? session : undefined;
}
