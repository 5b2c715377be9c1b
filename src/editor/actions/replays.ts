import type { Finding } from '../../diagnosis/finding';
import type { Replay } from '../../evaluation/report';
import { solverCopyPath } from '../../grading/outFolder';
import { isInside } from '../../paths';
import type { Baseline, OpenReplay } from '../../protocol/messages';
import { nameOf, pathOf, type SolverSnapshot, withRequest } from '../input/solverSnapshot';
import { requireTrustFor } from '../input/trust';
import type { EditorState } from '../state/editorState';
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

/** Puts replays in the panel. */
export class Replays {
  constructor(private readonly state: EditorState) {}

  /** If the snapshot is a solver's latest evaluation, that goes beneath, for the replay's Back button to lead to. */
  async open(snapshot: SolverSnapshot, seed: number, options: ReplayOptions = {}): Promise<Replay> {
    const { panelState } = this.state;
    panelState.reveal();
    const replay = await this.load(snapshot, seed, options);
    const result = this.resultOf(snapshot);
    if (result && panelState.content.snapshot !== snapshot) panelState.setContent(result);
    return replay;
  }

  /** Leaves a hidden panel hidden. */
  async load(snapshot: SolverSnapshot, seed: number, { call, against, findings }: ReplayOptions): Promise<Replay> {
    const { engine, jobs, panelState } = this.state;
    requireTrustFor(snapshot.request);
    findings ??= this.resultOf(snapshot)?.page.report.findings;
    const [replay, earlier] = await jobs.run('replay', `Replaying seed ${seed}`, ({ signal }) =>
      Promise.all([
        engine.replay(snapshot.request, seed, { signal, findings }),
        against && this.earlierRun(snapshot, seed, against, signal),
      ]),
    );
    const open = {
      replay,
      earlier,
      student: this.studentOf(snapshot),
      call: typeof call === 'function' ? call(replay) : call,
    };
    panelState.setError(undefined);
    panelState.setReplay({ snapshot, open, against });
    return replay;
  }

  /** Runs the open replay's seed again with the solver's new code. `replaced` is the solver's evaluation before. */
  async follow({ snapshot, page }: Result, replaced: SolverSnapshot | undefined): Promise<void> {
    const { panelState } = this.state;
    const shown = panelState.replay;
    if (shown?.snapshot.solver !== snapshot.solver) return;
    if (page.report.runs.length === 0) {
      const { line, message } = page.report.findings[0];
      return panelState.setError(
        `${nameOf(snapshot)} can't run now, so this replay is of the older code. Line ${line}: ${message}`,
      );
    }
    const { replay, call } = shown.open;
    // A replay from a hunt or of another terrain keeps its own landscapes.
    const isOfEvaluation =
      shown.snapshot === replaced || replay.settings.fingerprint === page.report.settings.fingerprint;
    const next = isOfEvaluation ? snapshot : withRequest(shown.snapshot, { source: snapshot.request.source });
    await this.load(next, replay.run.seed, {
      call: ({ trace }) => (call === undefined || call >= replay.trace.length ? trace.length : call),
      against: shown.against ?? 'previous',
    });
  }

  private studentOf(snapshot: SolverSnapshot): string | undefined {
    const { page } = this.state.panelState.content;
    if (page.kind !== 'class') return undefined;
    return page.students.find(({ id }) => isInside(solverCopyPath(page.folder, id), pathOf(snapshot)))?.name;
  }

  private resultOf(snapshot: SolverSnapshot): Result | undefined {
    const result = this.state.results.of(snapshot.solver);
    return result?.snapshot === snapshot ? result : undefined;
  }

  private async earlierRun(
    snapshot: SolverSnapshot,
    seed: number,
    against: Baseline,
    signal: AbortSignal,
  ): Promise<OpenReplay['earlier']> {
    const { engine, history } = this.state;
    const comparison = this.resultOf(snapshot)?.page.standing?.[against];
    if (!comparison) return undefined;
    const { source } = await history.open(pathOf(snapshot), comparison.against.id);
    const { trace, returned, run } = await engine.replay({ ...snapshot.request, source }, seed, { signal });
    return { label: BASELINE_LABELS[against], trace, returned, run };
  }
}
