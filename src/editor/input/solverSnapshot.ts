import path from 'node:path';
import * as vscode from 'vscode';
import type { EvaluationRequest } from '../../evaluation/request';

/** A solver as it was at one moment, and what it is run against. Plain data, so that it outlives a window reload. */
export interface SolverSnapshot {
  /** The URI of the solver's document, which may be untitled. */
  solver: string;
  request: EvaluationRequest;
}

export function withRequest(snapshot: SolverSnapshot, changes: Partial<EvaluationRequest>): SolverSnapshot {
  return { ...snapshot, request: { ...snapshot.request, ...changes } };
}

export function nameOf({ request }: SolverSnapshot): string {
  return path.posix.basename(request.source.entry);
}

/** What the solver's history is filed under. */
export function pathOf({ request: { source } }: SolverSnapshot): string {
  return path.join(source.folder, source.entry);
}

/** The document of one of the source's files. A name that is none of them stands for the solver itself. */
export function uriOf({ solver, request: { source } }: SolverSnapshot, file: string = source.entry): vscode.Uri {
  const isOther = file !== source.entry && Object.hasOwn(source.files, file);
  return isOther ? vscode.Uri.file(path.join(source.folder, file)) : vscode.Uri.parse(solver);
}

/** The name that the source has for a document, if it is one of its files. */
export function fileOf(snapshot: SolverSnapshot, uri: vscode.Uri): string | undefined {
  return Object.keys(snapshot.request.source.files).find((file) => uriOf(snapshot, file).toString() === uri.toString());
}
