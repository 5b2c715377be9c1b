import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Evaluation } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import { type Cause, CauseTally, withoutSeeds } from './causes';
import { assertSolverRan } from './assertSolverRan';
import type { Hunt, FailureGroup } from './results';
import { visitRuns } from './visitRuns';

const BLIND_SPOT_SIDE = 16;

/** Runs the request's seeds and groups the failures by cause. Rejects with a UserError if the solver doesn't build. */
export async function huntFailures(
  engine: Engine,
  request: EvaluationRequest,
  options: EvaluationOptions = {},
): Promise<Hunt> {
  const { signal } = options;
  const evaluation = await engine.evaluate(request, options);
  assertSolverRan(evaluation);
  const { settings, summary, skipReason, findings, failures } = evaluation;
  const { causes, blindSpots } = await surveyFailures(evaluation, signal);

  const describeShortest = async ({ finding, shortest: [{ seed }] }: Cause): Promise<Finding> => {
    const isExample = (other: Finding): boolean => other.code === finding.code && other.example?.seed === seed;
    const known = [finding, ...failures].find(isExample);
    return known ?? (await engine.replay(request, seed, { signal, findings })).findings.find(isExample) ?? finding;
  };
  const groupOf = async (cause: Cause): Promise<FailureGroup> => ({
    finding: withoutSeeds(await describeShortest(cause)),
    count: cause.count,
    someSeeds: cause.shortest.map((run) => run.seed),
  });
  return { settings, summary, skipReason, groups: await Promise.all(causes.map(groupOf)), blindSpots };
}

async function surveyFailures(
  evaluation: Evaluation,
  signal?: AbortSignal,
): Promise<{ causes: Cause[]; blindSpots: Hunt['blindSpots'] }> {
  const side = BLIND_SPOT_SIDE;
  const runs = new Array<number>(side * side).fill(0);
  const failures = [...runs];
  const tally = new CauseTally(evaluation.findings);
  await visitRuns(
    evaluation,
    (run) => {
      const bin = Math.floor((run.peak.y * side) / run.height) * side + Math.floor((run.peak.x * side) / run.width);
      runs[bin]++;
      if (run.outcome === 'found') return;
      failures[bin]++;
      tally.add(run);
    },
    signal,
  );
  return { causes: tally.causes(), blindSpots: { side, runs, failures } };
}
