import * as vscode from 'vscode';
import type { EvaluationRequest } from '../../evaluation/request';
import { ActionableError } from '../base/failures';

/** `subject` begins a sentence, such as "The debugger". */
export function requireTrust(subject: string): void {
  if (vscode.workspace.isTrusted) return;
  throw new ActionableError(
    `${subject} can read and change all your files, so it runs only in a trusted workspace. C solvers can be evaluated anywhere.`,
    { title: 'Manage Workspace Trust', command: 'workbench.trust.manage' },
  );
}

export function isSandboxed({ source, compiler }: EvaluationRequest): boolean {
  return source.language === 'c' && compiler === 'bundled';
}

/** For a snapshot that was stored, since trust may have been taken back since. */
export function requireTrustFor(request: EvaluationRequest): void {
  if (isSandboxed(request)) return;
  requireTrust(
    request.source.language === 'c' ? 'A solver built by your own compiler' : 'A TypeScript or JavaScript solver',
  );
}
