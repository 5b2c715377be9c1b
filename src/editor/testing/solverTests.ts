import * as vscode from 'vscode';
import type { RunResult } from '../../evaluation/report';
import { describeFailure, isCancellation, ActionableError, showFailure } from '../base/failures';
import { DisposableStore } from '../base/disposableStore';
import { entryLine, onDidLoseFile } from '../input/documents';
import { uriOf } from '../input/solverSnapshot';
import type { Services } from '../services';
import type { Result } from '../state/results';
import { reportRun, reportScore } from './reporting';
import { leavesOf, SEED_TAG, TestTree } from './tree';

/** The Testing view's side of the evaluations. */
export class SolverTests extends DisposableStore {
  private readonly controller = this.own(vscode.tests.createTestController('mountain', 'The Mountain'));
  readonly tree = new TestTree(this.controller);
  /** What each solver's rows last showed. */
  private readonly shown = new Map<string, Pick<Result['page'], 'report' | 'pinned'>>();
  private readonly outcomes = new WeakMap<vscode.TestItem, RunResult['outcome']>();
  /** The solvers that a run from the view is waiting for, and will report itself. */
  private readonly awaited = new Set<string>();

  constructor(private readonly services: Services) {
    super();
    const { Run, Debug } = vscode.TestRunProfileKind;
    this.controller.createRunProfile(
      'Evaluate',
      Run,
      (request, token) => this.run(request, token),
      true,
      undefined,
      true,
    );
    this.controller.createRunProfile('Debug Seed', Debug, (request) => this.debug(request), true, SEED_TAG);
    this.own(onDidLoseFile((isGone) => this.tree.remove(isGone)));
    this.own(services.outdated.onDidChange(() => this.retireOutdated()));
  }

  /** Lists a solver and the seeds that it will run. */
  async discover(document: vscode.TextDocument): Promise<void> {
    const row = this.tree.rowOf(document.uri);
    const line = entryLine(document);
    if (line !== undefined) row.range = document.lineAt(line).range;
    if (row.children.size > 0) return;
    // Running the row says why it has no seeds.
    const snapshot = await this.services.snapshots.create(document.uri).catch(() => undefined);
    if (snapshot && row.children.size === 0) this.tree.listSeeds(document.uri, snapshot.request.seeds);
  }

  /** Shows an evaluation that was started elsewhere. */
  publish(result: Result): void {
    const { solver } = result.snapshot;
    const shown = this.shown.get(solver);
    const samePins = JSON.stringify(shown?.pinned) === JSON.stringify(result.page.pinned);
    if (this.awaited.has(solver) || (shown?.report === result.page.report && samePins)) return;
    const row = this.tree.rowOf(uriOf(result.snapshot));
    const test = this.controller.createTestRun(new vscode.TestRunRequest([row]), undefined, false);
    this.report(test, result, () => true);
    test.end();
    this.retireOutdated();
  }

  private async run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const { onSave, jobs } = this.services;
    const solversOf = (): Set<string> => new Set(this.rowsOf(request).map((row) => String(row.uri)));
    if (request.continuous) return onSave.watch((solver) => solversOf().has(solver), token);

    const test = this.controller.createTestRun(request, undefined, false);
    const cancellation = test.token.onCancellationRequested(() => jobs.cancel('solver'));
    for (const solver of solversOf()) {
      if (!test.token.isCancellationRequested) await this.runSolver(solver, request, test);
    }
    cancellation.dispose();
    test.end();
  }

  /**
   * Some seeds can't be run without the others, since a solver's globals carry over. So all are run, and beside those
   * asked for, the view hears of any whose outcome has changed.
   */
  private async runSolver(solver: string, request: vscode.TestRunRequest, test: vscode.TestRun): Promise<void> {
    const { snapshots, evaluator } = this.services;
    const uri = vscode.Uri.parse(solver);
    const asked = (): Set<vscode.TestItem> => new Set(this.rowsOf(request).filter((row) => String(row.uri) === solver));
    asked().forEach((row) => test.started(row));
    this.awaited.add(solver);
    try {
      const result = await evaluator.evaluateQuietly(await snapshots.create(uri));
      let wanted: Set<vscode.TestItem> | undefined;
      this.report(
        test,
        result,
        (row, { outcome }) => (wanted ??= asked()).has(row) || this.outcomes.get(row) !== outcome,
      );
    } catch (error) {
      if (error instanceof ActionableError) showFailure(error);
      if (!isCancellation(error)) test.errored(this.tree.rowOf(uri), new vscode.TestMessage(describeFailure(error)));
    } finally {
      this.awaited.delete(solver);
    }
  }

  private async debug(request: vscode.TestRunRequest): Promise<void> {
    const target = this.rowsOf(request).map((row) => this.tree.targetOf(row))[0];
    if (target) await vscode.commands.executeCommand('mountain.debugSeed', target.solver, target.seed);
  }

  private report(
    test: vscode.TestRun,
    result: Result,
    isWanted: (row: vscode.TestItem, run: RunResult) => boolean,
  ): void {
    const { edits } = this.services;
    const { report, pinned } = result.page;
    const solver = uriOf(result.snapshot);
    this.shown.set(result.snapshot.solver, { report, pinned });
    reportScore(test, this.tree.rowOf(solver), result, edits);
    if (report.runs.length === 0) return this.controller.invalidateTestResults(leavesOf(this.tree.rowOf(solver)));
    for (const [row, run] of this.tree.listRuns(solver, report.runs, pinned)) {
      if (isWanted(row, run)) reportRun(test, row, run, result, edits);
      this.outcomes.set(row, run.outcome);
    }
  }

  private rowsOf({ include, exclude = [] }: vscode.TestRunRequest): vscode.TestItem[] {
    const excluded = new Set(exclude.flatMap(leavesOf));
    return (include ?? this.tree.solvers).flatMap(leavesOf).filter((row) => !excluded.has(row));
  }

  private retireOutdated(): void {
    const { results, outdated } = this.services;
    const old = results.all.filter(({ snapshot }) => outdated.of(snapshot));
    const rows = old.flatMap(({ snapshot }) => this.tree.find(snapshot.solver) ?? []);
    if (rows.length > 0) this.controller.invalidateTestResults(rows);
  }
}
