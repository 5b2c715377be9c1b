import * as vscode from 'vscode';
import { messageOf, UserError } from '../../userError';
import { inert } from './text';

/** A problem that one click can start to fix. */
export class ActionableError extends UserError {
  constructor(
    message: string,
    readonly action: vscode.Command,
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
  const actions = error instanceof ActionableError ? [error.action] : [];
  void vscode.window
    .showErrorMessage(inert(describeFailure(error)), ...actions)
    .then((chosen) => chosen && vscode.commands.executeCommand(chosen.command, ...(chosen.arguments ?? [])));
}
