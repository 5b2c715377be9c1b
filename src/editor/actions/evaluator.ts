import { type Evaluation, type Report, type RunResult, toReport } from '../../evaluation/report';
import type { EvaluationOptions } from '../../evaluation/request';
import { settingsOf } from '../../evaluation/settings';
import type { EvaluationPage } from '../../protocol/messages';
import { UserError } from '../../userError';
import { formatCount } from '../../numberText';
import { nameOf, pathOf, type SolverSnapshot, uriOf, withRequest } from '../input/solverSnapshot';
import { requireTrustFor } from '../input/trust';
import type { EditorState } from '../state/editorState';
import type { Result } from '../state/results';
import type { ParScores } from './par';
import type { Replays } from './replays';

/** A report of more would hold up the extension host on its way to the panel. */
const MAX_SEEDS = 100_000;

/** Evaluates solvers, and hands each report to all that show it. */
export class Evaluator {
  constructor(
    private readonly state: EditorState,
    private readonly replays: Replays,
    private readonly par: ParScores,
  ) {}

  /** For a user who asked to see the score. */
  async evaluate(snapshot: SolverSnapshot): Promise<Result> {
    const { panelState, jobs } = this.state;
    jobs.cancel('replay');
    // The panel loads while the solver compiles.
    panelState.reveal();
    return this.run(snapshot, (result) => {
      panelState.setContent(result);
      panelState.setReplay(undefined);
    });
  }

  /** For a save or the Testing view. A hidden panel stays hidden, and an open replay stays on its seed. */
  async evaluateQuietly(snapshot: SolverSnapshot, takesPanel: boolean = true): Promise<Result> {
    const { panelState, results } = this.state;
    const replaced = results.of(snapshot.solver)?.snapshot;
    const result = await this.run(snapshot, (scored) => {
      const { snapshot: shown, page } = panelState.content;
      const isFree = shown ? takesPanel || shown.solver === snapshot.solver : page.kind === 'empty';
      if (isFree) panelState.setContent(scored);
    });
    await this.replays.follow(result, replaced);
    return result;
  }

  /** One seed, as the course's `single_run` does it. It is not part of the score or the history. */
  async runSeed(whole: SolverSnapshot, seed: number): Promise<Report> {
    const { engine, jobs, findings, panelState } = this.state;
    const snapshot = withRequest(whole, { seeds: [seed], alone: true });
    panelState.reveal();
    const report = toReport(
      await jobs.run('solver', `Running seed ${seed}`, (o) => engine.evaluate(snapshot.request, o)),
    );
    findings.add(snapshot, report);
    if (report.runs.length === 0) panelState.present({ snapshot, page: { kind: 'evaluation', report, pinned: [] } });
    else await this.replays.open(snapshot, seed, { findings: report.findings });
    return report;
  }

  async setPinned(snapshot: SolverSnapshot, seed: number, isPinned: boolean): Promise<void> {
    if (isPinned && snapshot.request.key !== undefined) {
      throw new UserError(
        `Seed ${seed} is only a number for one of the competition's hidden landscapes, so you cannot pin it.`,
      );
    }
    await this.state.pins.set(snapshot, seed, isPinned);
    await this.refreshPins(snapshot.solver);
  }

  /** Takes up a result from before the window was opened, unless the solver has a newer one, which it then gives. */
  adopt(result: Result): Result {
    const { results, findings, edits } = this.state;
    const newer = results.of(result.snapshot.solver);
    if (newer) return newer;
    results.set(result);
    if (!edits.hasChanged(result.snapshot)) findings.replace(result.snapshot, result.page.report);
    return result;
  }

  /** The solver's latest evaluation, from the history if need be. One with other settings doesn't count. */
  async recall(now: SolverSnapshot): Promise<Result | undefined> {
    const { fingerprint } = settingsOf(now.request);
    const known = this.state.results.of(now.solver);
    if (known) return known.page.report.settings.fingerprint === fingerprint ? known : undefined;
    // Untitled documents reuse their names, so the history under one is of some other text.
    const saved = uriOf(now).scheme === 'untitled' ? undefined : await this.state.history.latest(pathOf(now));
    if (saved?.report.settings.fingerprint !== fingerprint) return undefined;
    const { source, report, standing } = saved;
    return this.adopt({
      snapshot: withRequest(now, { source }),
      page: { kind: 'evaluation', report, standing, pinned: [] },
    });
  }

  /** Adds the par scores and the pinned seeds' runs, which the history doesn't keep. */
  async complete({ snapshot, page }: Result): Promise<void> {
    if (page.report.runs.length === 0) return;
    if (!page.par) void this.addPar(snapshot);
    await this.refreshPins(snapshot.solver);
  }

  /** `onScore` is called once, as soon as there is a score. The checked runs may then still change the findings. */
  private async run(snapshot: SolverSnapshot, onScore: (result: Result) => void): Promise<Result> {
    const { engine, history, jobs, results, findings, panelState } = this.state;
    const { request } = snapshot;
    if (request.seeds.length > MAX_SEEDS) {
      throw new UserError(
        `The assignment has ${formatCount(request.seeds.length)} seeds, and the editor shows at most ` +
          `${formatCount(MAX_SEEDS)}. Use Hunt for Failures, or "mountain eval" in a terminal.`,
      );
    }
    let shown: Report | undefined;
    const show = (report: Report, rest: Partial<EvaluationPage> = {}): Result => {
      const par = this.par.ifKnown(request.assignment);
      const result: Result = { snapshot, page: { kind: 'evaluation', report, pinned: [], par, ...rest } };
      results.set(result);
      findings.replace(snapshot, report);
      if (!shown) onScore(result);
      shown = report;
      return result;
    };
    panelState.setError(undefined);
    const result = await jobs.run('solver', `Evaluating ${nameOf(snapshot)}`, async (options) => {
      const { signal } = options;
      // A score that has been shown belongs in the history, even if the checks after it are cancelled.
      const keepShown = (): void => void (shown && history.record(pathOf(snapshot), shown, request.source));
      signal.addEventListener('abort', keepShown);
      const onScored = (scored: Evaluation): void => {
        if (signal.aborted) return;
        show(toReport(scored));
        jobs.relabel('solver', 'Checking for memory errors');
      };
      const report = toReport(await engine.evaluate(request, { ...options, onScored }));
      const pinned = report.runs.length > 0 ? await this.runPinned(snapshot, options) : [];
      signal.throwIfAborted();
      signal.removeEventListener('abort', keepShown);
      const standing = await history.record(pathOf(snapshot), report, request.source);
      signal.throwIfAborted();
      return show(report, { pinned, standing });
    });
    if (!result.page.par && result.page.report.runs.length > 0) void this.addPar(snapshot);
    return result;
  }

  private async addPar(snapshot: SolverSnapshot): Promise<void> {
    const par = await this.par.of(snapshot.request.assignment);
    if (par) this.state.results.amend(snapshot, { par });
  }

  private async refreshPins(solver: string): Promise<void> {
    const { results, jobs } = this.state;
    const result = results.of(solver);
    if (!result || result.page.report.runs.length === 0) return;
    const pinned = await jobs.run('pins', 'Running the pinned seeds', (o) => this.runPinned(result.snapshot, o));
    results.amend(result.snapshot, { pinned });
  }

  private async runPinned(snapshot: SolverSnapshot, { signal }: EvaluationOptions): Promise<RunResult[]> {
    const seeds = await this.state.pins.read(snapshot);
    if (seeds.length === 0) return [];
    requireTrustFor(snapshot.request);
    return [
      ...(await this.state.engine.evaluate({ ...snapshot.request, seeds, alone: true, unchecked: true }, { signal }))
        .runs,
    ];
  }
}
