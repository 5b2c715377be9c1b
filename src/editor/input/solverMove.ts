import path from 'node:path';
import type * as vscode from 'vscode';
import { movedSource, withFileRenamed } from '../../history/renameSolverFile';
import type { SolverSnapshot } from './solverSnapshot';

/** A solver's file has a new name or folder. This makes what was known of the old one fit the new. */
export class SolverMove {
  /** URIs, as `SolverSnapshot.solver` has them. */
  readonly from: string;
  readonly to: string;
  /** A snapshot is known by its identity, so all who hold one must get the same new one. */
  private readonly moved = new Map<SolverSnapshot, SolverSnapshot>();

  constructor(
    private readonly oldUri: vscode.Uri,
    private readonly newUri: vscode.Uri,
  ) {
    this.from = oldUri.toString();
    this.to = newUri.toString();
  }

  snapshot(old: SolverSnapshot): SolverSnapshot {
    const { request } = old;
    const source = movedSource(request.source, this.newUri.fsPath);
    const moved = this.moved.get(old) ?? { solver: this.to, request: { ...request, source } };
    this.moved.set(old, moved);
    return moved;
  }

  /** For a page, a replay or a finding of this solver. */
  data<T>(old: T): T {
    return withFileRenamed(old, path.basename(this.oldUri.fsPath), path.basename(this.newUri.fsPath));
  }
}
