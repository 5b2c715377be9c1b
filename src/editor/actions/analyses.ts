import { toReport } from '../../evaluation/report';
import type { EvaluationPage, Page } from '../../protocol/messages';
import { UserError } from '../../userError';
import type { SolverSnapshot } from '../input/solverSnapshot';
import { requireTrustFor } from '../input/trust';
import type { EditorState } from '../state/editorState';
import type { JobOptions } from '../state/jobRunner';

/** Runs that are not part of a solver's score or history, each of which ends in a page. */
export class Analyses {
  constructor(private readonly state: EditorState) {}

  /** Shows progress, can be cancelled, and presents the page. A failure to build also goes to Problems. */
  async run<P extends Page>(
    snapshot: SolverSnapshot,
    label: string,
    analyse: (options: JobOptions) => Promise<P>,
  ): Promise<P> {
    const { engine, jobs, findings, panelState } = this.state;
    requireTrustFor(snapshot.request);
    panelState.setError(undefined);
    panelState.reveal();
    const page = await jobs.run('analysis', label, (options) =>
      analyse(options).catch(async (error: unknown) => {
        if (error instanceof UserError)
          findings.add(snapshot, { findings: await engine.prepare(snapshot.request, options) });
        throw error;
      }),
    );
    panelState.present({ snapshot, page });
    return page;
  }

  /** An evaluation on other landscapes than the assignment's. */
  evaluate(snapshot: SolverSnapshot, label: string, extras: Partial<EvaluationPage> = {}): Promise<EvaluationPage> {
    return this.run(snapshot, label, async (options) => {
      const report = toReport(await this.state.engine.evaluate(snapshot.request, options));
      return { kind: 'evaluation', report, pinned: [], ...extras };
    });
  }
}
