import * as vscode from 'vscode';
import { messageOf, UserError } from '../../userError';
import { inert } from './text';

/** A problem that one click can start to mend. */
export class MendableError extends UserError {
  constructor(
    message: string,
    readonly remedy: vscode.Command,
  ) {
    super(message);
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof vscode.CancellationError;
}

export function describeFailure(error: unknown): string {
  if (error instanceof UserError) return error.message;
  console.error(error);
  return `The Mountain could not finish: ${messageOf(error)}`;
}

export function showFailure(error: unknown): void {
  if (isCancellation(error)) return;
  const remedies = error instanceof MendableError ? [error.remedy] : [];
  void vscode.window
    .showErrorMessage(inert(describeFailure(error)), ...remedies)
    .then((chosen) => chosen && vscode.commands.executeCommand(chosen.command, ...(chosen.arguments ?? [])));
}
