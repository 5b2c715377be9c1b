import * as vscode from 'vscode';

/** As one prompt closes, the panel takes the focus back a moment late, which would dismiss the next. */
export const STAYS_OPEN = { ignoreFocusOut: true };

/** The answer to a prompt. Dismissing the prompt cancels the whole command, without a message. */
export async function answerTo<T>(prompt: Thenable<T | undefined>): Promise<T> {
  const answer = await prompt;
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

export function askToPick<T extends vscode.QuickPickItem>(
  items: readonly T[],
  options: vscode.QuickPickOptions,
): Promise<T> {
  return answerTo(vscode.window.showQuickPick(items, { ...options, ...STAYS_OPEN }));
}

export function askForText(options: vscode.InputBoxOptions): Promise<string> {
  return answerTo(vscode.window.showInputBox({ ...options, ...STAYS_OPEN }));
}
