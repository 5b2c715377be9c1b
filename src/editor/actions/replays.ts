import type { Finding } from '../../diagnosis/finding';
import type { Replay } from '../../evaluation/report';
import { solverCopyPath } from '../../grading/outFolder';
import { isInside } from '../../paths';
import type { Baseline, OpenReplay } from '../../protocol/messages';
import { nameOf, pathOf, type Trial, withRequest } from '../input/trial';
import { requireTrustFor } from '../input/trust';
import type { State } from '../services';
import type { Result } from '../state/results';

export interface ReplayOptions {
  /** The call to stand on, or how to find it. Without it the replay plays. */
  call?: number | ((replay: Replay) => number | undefined);
  /** The earlier evaluation whose path is drawn beneath. */
  against?: Baseline;
  /** Of the evaluation that the seed is from, where that is not the solver's latest. */
  findings?: Finding[];
}

export const BASELINE_LABELS: Record<Baseline, string> = { previous: 'Previous run', best: 'Best run' };

/** Puts replays on the stage. */
export class Replays {
  constructor(private readonly state: State) {}

  /** If the trial is a solver's latest evaluation, that goes beneath, for the replay's Back button to lead to. */
  async open(trial: Trial, seed: number, options: ReplayOptions = {}): Promise<Replay> {
    const { stage } = this.state;
    stage.reveal();
    const replay = await this.load(trial, seed, options);
    const result = this.resultOf(trial);
    if (result && stage.scene.trial !== trial) stage.setScene(result);
    return replay;
  }

  /** Leaves a hidden panel hidden. */
  async load(trial: Trial, seed: number, { call, against, findings }: ReplayOptions): Promise<Replay> {
    const { engine, work, stage } = this.state;
    requireTrustFor(trial.request);
    findings ??= this.resultOf(trial)?.page.report.findings;
    const [replay, earlier] = await work.run('replay', `Replaying seed ${seed}`, ({ signal }) =>
      Promise.all([
        engine.replay(trial.request, seed, { signal, findings }),
        against && this.earlierRun(trial, seed, against, signal),
      ]),
    );
    const open = {
      replay,
      earlier,
      student: this.studentOf(trial),
      call: typeof call === 'function' ? call(replay) : call,
    };
    stage.setError(undefined);
    stage.setReplay({ trial, open, against });
    return replay;
  }

  /** Runs the open replay's seed again with the solver's new code. `replaced` is the solver's evaluation before. */
  async follow({ trial, page }: Result, replaced: Trial | undefined): Promise<void> {
    const { stage } = this.state;
    const shown = stage.replay;
    if (shown?.trial.solver !== trial.solver) return;
    if (page.report.runs.length === 0) {
      const { line, message } = page.report.findings[0];
      return stage.setError(
        `${nameOf(trial)} can't run now, so this replay is of the older code. Line ${line}: ${message}`,
      );
    }
    const { replay, call } = shown.open;
    // A replay from a hunt or of another terrain keeps its own landscapes.
    const isOfEvaluation = shown.trial === replaced || replay.settings.fingerprint === page.report.settings.fingerprint;
    const next = isOfEvaluation ? trial : withRequest(shown.trial, { source: trial.request.source });
    await this.load(next, replay.run.seed, {
      call: ({ trace }) => (call === undefined || call >= replay.trace.length ? trace.length : call),
      against: shown.against ?? 'previous',
    });
  }

  private studentOf(trial: Trial): string | undefined {
    const { page } = this.state.stage.scene;
    if (page.kind !== 'class') return undefined;
    return page.students.find(({ id }) => isInside(solverCopyPath(page.folder, id), pathOf(trial)))?.name;
  }

  private resultOf(trial: Trial): Result | undefined {
    const result = this.state.results.of(trial.solver);
    return result?.trial === trial ? result : undefined;
  }

  private async earlierRun(
    trial: Trial,
    seed: number,
    against: Baseline,
    signal: AbortSignal,
  ): Promise<OpenReplay['earlier']> {
    const { engine, history } = this.state;
    const comparison = this.resultOf(trial)?.page.standing?.[against];
    if (!comparison) return undefined;
    const { source } = await history.open(pathOf(trial), comparison.against.id);
    const { trace, returned, run } = await engine.replay({ ...trial.request, source }, seed, { signal });
    return { label: BASELINE_LABELS[against], trace, returned, run };
  }
}
