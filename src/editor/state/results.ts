import * as vscode from 'vscode';
import type { EvaluationPage } from '../../protocol/messages';
import { DisposableStore } from '../base/disposableStore';
import { onDidDeleteFile } from '../input/documents';
import type { SolverMove } from '../input/solverMove';
import { fileOf, type SolverSnapshot, uriOf } from '../input/solverSnapshot';

export interface Result {
  snapshot: SolverSnapshot;
  page: EvaluationPage;
}

/** Each solver's latest evaluation. The panel, the status bar, the lenses and the Testing view all show this one. */
export class Results extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<Result>());
  readonly onDidChange = this.changed.event;
  private readonly forgot = this.own(new vscode.EventEmitter<void>());
  /** A solver is gone, and its result with it. */
  readonly onDidForget = this.forgot.event;
  private readonly bySolver = new Map<string, Result>();

  constructor() {
    super();
    this.own(
      onDidDeleteFile((isGone) => {
        for (const { snapshot } of this.all) if (isGone(uriOf(snapshot))) this.bySolver.delete(snapshot.solver);
        this.forgot.fire();
      }),
    );
  }

  /** The newest first. */
  get all(): Result[] {
    return [...this.bySolver.values()].reverse();
  }

  of(solver: string): Result | undefined {
    return this.bySolver.get(solver);
  }

  /** The document's own result, else the newest of a solver that includes it. */
  involving(uri: vscode.Uri): Result | undefined {
    return this.of(uri.toString()) ?? this.all.find(({ snapshot }) => fileOf(snapshot, uri));
  }

  set(result: Result): void {
    this.bySolver.delete(result.snapshot.solver);
    this.bySolver.set(result.snapshot.solver, result);
    this.changed.fire(result);
  }

  follow(move: SolverMove): void {
    const result = this.of(move.from);
    if (!result) return;
    this.bySolver.delete(move.from);
    this.set({ snapshot: move.snapshot(result.snapshot), page: move.data(result.page) });
  }

  /** Adds what came later, unless a newer evaluation has taken the snapshot's place. */
  amend(snapshot: SolverSnapshot, additions: Partial<EvaluationPage>): void {
    const result = this.of(snapshot.solver);
    if (result?.snapshot !== snapshot) return;
    const amended = { snapshot, page: { ...result.page, ...additions } };
    this.bySolver.set(snapshot.solver, amended);
    this.changed.fire(amended);
  }
}
