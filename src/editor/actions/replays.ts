import type { Finding } from '../../diagnosis/finding';
import type { Replay } from '../../evaluation/report';
import { solverCopyPath } from '../../grading/outFolder';
import { isInside } from '../../paths';
import { callOfFailure } from '../../picture/closeUp';
import type { Baseline, OpenReplay } from '../../protocol/messages';
import { nameOf, pathOf, type SolverSnapshot, withRequest } from '../input/solverSnapshot';
import { requireTrustFor } from '../input/trust';
import type { EditorState } from '../state/editorState';
import type { Result } from '../state/results';

export interface ReplayOptions {
  /** The call to stand on, or how to find it. Without it a failed run opens on its failure, and any other plays. */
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
  open(snapshot: SolverSnapshot, seed: number, options: ReplayOptions = {}): Promise<Replay> {
    const { panelState } = this.state;
    panelState.reveal();
    return this.load(snapshot, seed, options, () => {
      const result = this.resultOf(snapshot);
      if (result && panelState.content.snapshot !== snapshot) panelState.setContent(result);
    });
  }

  /** Leaves a hidden panel hidden. The run shows at once, and again if its checked run adds a finding. */
  load(snapshot: SolverSnapshot, seed: number, options: ReplayOptions, onShown?: () => void): Promise<Replay> {
    const { engine, jobs, panelState } = this.state;
    const { call, against, findings = this.resultOf(snapshot)?.page.report.findings } = options;
    requireTrustFor(snapshot.request);
    return jobs.run('replay', `Replaying seed ${seed}`, async ({ signal }) => {
      let first: { open: OpenReplay; call?: number } | undefined;
      const show = (replay: Replay, earlier: OpenReplay['earlier']): void => {
        if (signal.aborted || (first && !isWorthShowingAgain(first.open, replay, panelState.replay?.open))) return;
        const asked = typeof call === 'function' ? call(replay) : call;
        const hasStepped = first && first.open.call !== undefined && first.open.call !== first.call;
        const open = {
          replay,
          earlier,
          student: this.studentOf(snapshot),
          call: hasStepped ? first?.open.call : asked,
        };
        first = { open, call: asked ?? callOfFailure(replay) };
        panelState.setError(undefined);
        panelState.setReplay({ snapshot, open, against });
        onShown?.();
      };
      const earlier = Promise.resolve(against && this.earlierRun(snapshot, seed, against, signal));
      const onScored = (scored: Replay): void =>
        void earlier.then(
          (run) => show(scored, run),
          () => undefined,
        );
      const runs = await Promise.all([engine.replay(snapshot.request, seed, { signal, findings, onScored }), earlier]);
      show(...runs);
      return runs[0];
    });
  }

  /** Runs the open replay's seed again with the solver's new code. `replaced` is the solver's evaluation before. */
  async follow({ snapshot, page }: Result, replaced: SolverSnapshot | undefined): Promise<void> {
    const { panelState } = this.state;
    const shown = panelState.replay;
    if (shown?.snapshot.solver !== snapshot.solver) return;
    if (page.report.runs.length === 0) {
      const { line, message } = page.report.findings[0];
      return panelState.setError(
        `${nameOf(snapshot)} has an error, so this replay is of the older code. Line ${line}: ${message}`,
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
    const { trace, returned, run } = await engine.replay({ ...snapshot.request, source, unchecked: true }, seed, {
      signal,
    });
    return { label: BASELINE_LABELS[against], trace, returned, run };
  }
}

/** Not if the user has closed it or opened another, and not for the same findings, since that would stop its playing. */
function isWorthShowingAgain(shown: OpenReplay, checked: Replay, nowOpen: OpenReplay | undefined): boolean {
  return nowOpen === shown && JSON.stringify(shown.replay.findings) !== JSON.stringify(checked.findings);
}
