import * as vscode from 'vscode';
import type { EvaluationPage } from '../../protocol/messages';
import { Owner } from '../base/owner';
import { onDidLoseFile } from '../input/documents';
import { fileOf, type Trial, uriOf } from '../input/trial';

export interface Result {
  trial: Trial;
  page: EvaluationPage;
}

/** Each solver's latest evaluation. The panel, the status bar, the lenses and the Testing view all show this one. */
export class Results extends Owner {
  private readonly changed = this.own(new vscode.EventEmitter<Result>());
  readonly onDidChange = this.changed.event;
  private readonly forgot = this.own(new vscode.EventEmitter<void>());
  /** A solver is gone, and its result with it. */
  readonly onDidForget = this.forgot.event;
  private readonly bySolver = new Map<string, Result>();

  constructor() {
    super();
    this.own(
      onDidLoseFile((isGone) => {
        for (const { trial } of this.all) if (isGone(uriOf(trial))) this.bySolver.delete(trial.solver);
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
    return this.of(uri.toString()) ?? this.all.find(({ trial }) => fileOf(trial, uri));
  }

  set(result: Result): void {
    this.bySolver.delete(result.trial.solver);
    this.bySolver.set(result.trial.solver, result);
    this.changed.fire(result);
  }

  /** Adds what came later, unless a newer evaluation has taken the trial's place. */
  amend(trial: Trial, additions: Partial<EvaluationPage>): void {
    const result = this.of(trial.solver);
    if (result?.trial !== trial) return;
    const amended = { trial, page: { ...result.page, ...additions } };
    this.bySolver.set(trial.solver, amended);
    this.changed.fire(amended);
  }
}
