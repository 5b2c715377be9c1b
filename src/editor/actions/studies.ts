import { toReport } from '../../evaluation/report';
import type { EvaluationOptions } from '../../evaluation/request';
import type { EvaluationPage, Page } from '../../protocol/messages';
import { UserError } from '../../userError';
import type { Trial } from '../input/trial';
import { requireTrustFor } from '../input/trust';
import type { State } from '../services';

/** Runs that are no part of a solver's score or history, each of which ends in a page. */
export class Studies {
  constructor(private readonly state: State) {}

  /** Shows progress, can be cancelled, and presents the page. A failure to build also goes to Problems. */
  async run<P extends Page>(
    trial: Trial,
    label: string,
    study: (options: Required<EvaluationOptions>) => Promise<P>,
  ): Promise<P> {
    const { engine, work, findings, stage } = this.state;
    requireTrustFor(trial.request);
    stage.setError(undefined);
    stage.reveal();
    const page = await work.run('study', label, (options) =>
      study(options).catch(async (error: unknown) => {
        if (error instanceof UserError) findings.add(trial, { findings: await engine.prepare(trial.request, options) });
        throw error;
      }),
    );
    stage.present({ trial, page });
    return page;
  }

  /** An evaluation on other landscapes than the assignment's. */
  evaluate(trial: Trial, label: string, extras: Partial<EvaluationPage> = {}): Promise<EvaluationPage> {
    return this.run(trial, label, async (options) => {
      const report = toReport(await this.state.engine.evaluate(trial.request, options));
      return { kind: 'evaluation', report, pinned: [], ...extras };
    });
  }
}
