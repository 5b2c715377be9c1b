import type { Finding } from '../../diagnosis/finding';
import type { BuildCache } from '../buildCache';
import { buildJobOf } from '../compilers';
import { faultsWithValues, withValues } from '../inspected/fault';
import { type LatestEvaluation, seedsBefore } from '../latestEvaluation';
import type { Pool, TaskOptions } from '../pool';
import type { EvaluationRequest } from '../request';
import { type CheckResult, type SeedToCheck, setupOf, type TaskSetup } from '../tasks';

/**
 * The runs of one request that come after its score: checked runs, which find faults in C, and inspected runs, which
 * read the variables at each. Where one of their builds fails, the scored run's findings stay as they are.
 */
export class FaultFinder {
  constructor(
    private readonly builds: BuildCache,
    private readonly pool: Pool,
    private readonly request: EvaluationRequest,
    private readonly options: TaskOptions & { signal: AbortSignal },
  ) {}

  /** `seeds` is waited for only once the checked build is made, so that the scored runs can go on meanwhile. */
  check(scored: TaskSetup, seeds: Promise<SeedToCheck[]> | SeedToCheck[], isReplay: boolean): Promise<CheckResult> {
    const { builds, pool, request, options } = this;
    return builds.use({ ...buildJobOf(request), variant: 'checked' }, options.signal, async ({ artifact }) =>
      artifact?.kind === 'checked'
        ? pool.run('check', { artifact, seeds: await seeds, isReplay }, scored, options)
        : [],
    );
  }

  /** Where the scored run has a fault already, the build for its values is made while the checked runs go on. */
  prepareValues({ findings }: { findings: Finding[] }): void {
    if (faultsWithValues(findings).length === 0) return;
    const job = { ...buildJobOf(this.request), variant: 'inspected' } as const;
    // `addValues` meets any failure again.
    this.builds.use(job, this.options.signal, () => undefined).catch(() => undefined);
  }

  addValues<Result extends { findings: Finding[] }>(result: Result, latest?: LatestEvaluation): Promise<Result> {
    const { builds, pool, request, options } = this;
    return withValues(result, (faults) =>
      builds.use({ ...buildJobOf(request), variant: 'inspected' }, options.signal, ({ artifact }) => {
        const task = faults.map((fault) => ({
          ...fault,
          before: seedsBefore(fault.seed, request, latest).map(({ seed }) => seed),
        }));
        return artifact ? pool.run('values', task, setupOf(request, artifact), options) : [];
      }),
    );
  }
}
