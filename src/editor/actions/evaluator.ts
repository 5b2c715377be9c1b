import { type Report, type RunResult, toReport } from '../../evaluation/report';
import type { EvaluationOptions } from '../../evaluation/request';
import { settingsOf } from '../../evaluation/settings';
import type { EvaluationPage } from '../../protocol/messages';
import { UserError } from '../../userError';
import { formatCount } from '../../words';
import { nameOf, pathOf, type Trial, uriOf, withRequest } from '../input/trial';
import { requireTrustFor } from '../input/trust';
import type { State } from '../services';
import type { Result } from '../state/results';
import type { Par } from './par';
import type { Replays } from './replays';

/** A report of more would hold up the extension host on its way to the panel. */
const MOST_SEEDS = 100_000;

/** Evaluates solvers, and hands each report to all that show it. */
export class Evaluator {
  constructor(
    private readonly state: State,
    private readonly replays: Replays,
    private readonly par: Par,
  ) {}

  /** For a user who asked to see the score. */
  async evaluate(trial: Trial): Promise<Result> {
    const { stage, work } = this.state;
    work.cancel('replay');
    // The panel loads while the solver compiles.
    stage.reveal();
    const result = await this.run(trial);
    stage.setScene(result);
    stage.setReplay(undefined);
    return result;
  }

  /** For a save or the Testing view. A hidden panel stays hidden, and an open replay stays on its seed. */
  async evaluateQuietly(trial: Trial): Promise<Result> {
    const { stage, results } = this.state;
    const replaced = results.of(trial.solver)?.trial;
    const result = await this.run(trial);
    const isLecturersPage = ['class', 'design'].includes(stage.scene.page.kind);
    if (!isLecturersPage) stage.setScene(result);
    await this.replays.follow(result, replaced);
    return result;
  }

  /** One seed, as the course's `single_run` does it. It is no part of the score or the history. */
  async runSeed(whole: Trial, seed: number): Promise<Report> {
    const { engine, work, findings, stage } = this.state;
    const trial = withRequest(whole, { seeds: [seed], alone: true });
    stage.reveal();
    const report = toReport(await work.run('solver', `Running seed ${seed}`, (o) => engine.evaluate(trial.request, o)));
    findings.add(trial, report);
    if (report.runs.length === 0) stage.present({ trial, page: { kind: 'evaluation', report, pinned: [] } });
    else await this.replays.open(trial, seed, { findings: report.findings });
    return report;
  }

  async setPinned(trial: Trial, seed: number, isPinned: boolean): Promise<void> {
    if (isPinned && trial.request.key !== undefined) {
      throw new UserError(
        `Seed ${seed} is only a label for one of this trial's hidden landscapes, so it can't be pinned.`,
      );
    }
    await this.state.pins.set(trial, seed, isPinned);
    await this.refreshPins(trial.solver);
  }

  /** Takes up a result from before the window was opened, unless the solver has a newer one, which it then gives. */
  adopt(result: Result): Result {
    const { results, findings, edits } = this.state;
    const newer = results.of(result.trial.solver);
    if (newer) return newer;
    results.set(result);
    if (!edits.hasChanged(result.trial)) findings.replace(result.trial, result.page.report);
    return result;
  }

  /** The solver's latest evaluation, from the history if need be. One with other settings doesn't count. */
  async recall(now: Trial): Promise<Result | undefined> {
    const { fingerprint } = settingsOf(now.request);
    const known = this.state.results.of(now.solver);
    if (known) return known.page.report.settings.fingerprint === fingerprint ? known : undefined;
    // Untitled documents reuse their names, so the history under one is of some other text.
    const saved = uriOf(now).scheme === 'untitled' ? undefined : await this.state.history.latest(pathOf(now));
    if (saved?.report.settings.fingerprint !== fingerprint) return undefined;
    const { source, report, standing } = saved;
    return this.adopt({
      trial: withRequest(now, { source }),
      page: { kind: 'evaluation', report, standing, pinned: [] },
    });
  }

  /** Adds the par scores and the pinned seeds' runs, which the history doesn't keep. */
  async complete({ trial, page }: Result): Promise<void> {
    if (page.report.runs.length === 0) return;
    if (!page.par) void this.addPar(trial);
    await this.refreshPins(trial.solver);
  }

  private async run(trial: Trial): Promise<Result> {
    const { engine, history, work, results, findings, stage } = this.state;
    const { request } = trial;
    if (request.seeds.length > MOST_SEEDS) {
      throw new UserError(
        `The assignment has ${formatCount(request.seeds.length)} seeds, and the editor shows at most ` +
          `${formatCount(MOST_SEEDS)}. Use Hunt for Failures, or "mountain eval" in a terminal.`,
      );
    }
    stage.setError(undefined);
    const page = await work.run('solver', `Evaluating ${nameOf(trial)}`, async (options): Promise<EvaluationPage> => {
      const report = toReport(await engine.evaluate(request, options));
      const pinned = report.runs.length > 0 ? await this.runPinned(trial, options) : [];
      options.signal.throwIfAborted();
      const standing = await history.record(pathOf(trial), report, request.source);
      return { kind: 'evaluation', report, pinned, standing, par: this.par.ifKnown(request.assignment) };
    });
    const result = { trial, page };
    results.set(result);
    findings.replace(trial, page.report);
    if (!page.par && page.report.runs.length > 0) void this.addPar(trial);
    return result;
  }

  private async addPar(trial: Trial): Promise<void> {
    const par = await this.par.of(trial.request.assignment);
    if (par) this.state.results.amend(trial, { par });
  }

  private async refreshPins(solver: string): Promise<void> {
    const { results, work } = this.state;
    const result = results.of(solver);
    if (!result || result.page.report.runs.length === 0) return;
    const pinned = await work.run('pins', 'Running the pinned seeds', (o) => this.runPinned(result.trial, o));
    results.amend(result.trial, { pinned });
  }

  private async runPinned(trial: Trial, { signal }: EvaluationOptions): Promise<RunResult[]> {
    const seeds = await this.state.pins.read(trial);
    if (seeds.length === 0) return [];
    requireTrustFor(trial.request);
    return [...(await this.state.engine.evaluate({ ...trial.request, seeds, alone: true }, { signal })).runs];
  }
}
