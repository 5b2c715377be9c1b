import { randomBytes } from 'node:crypto';
import type { Assignment } from '../assignment/assignment';
import { seedRange } from '../assignment/seeds';
import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Evaluation, RunList, RunResult, Summary } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import type { SolverSource } from '../solver/source';
import { STEPS_PER_SECOND } from '../solver/stepRate';
import { type Cut, cutOf } from './cutShort';

/** Times the assignment's steps between two calls, for a solver that is slow but does not hang: 2 seconds by default. */
const LONG_PAUSE_FACTOR = 40;

export function freshKey(): string {
  return randomBytes(16).toString('hex');
}

/** The competition on the landscapes that `key` gives. */
export function competitionRequest(source: SolverSource, assignment: Assignment, key: string): EvaluationRequest {
  const { terrain, landscapes, seconds } = assignment.grading.competition;
  return {
    source,
    assignment: { ...assignment, profile: 'competition', terrain, seeds: `0-${landscapes - 1}` },
    compiler: 'bundled',
    seeds: seedRange(0, landscapes),
    key,
    totalSeconds: seconds,
  };
}

export function withLongPauses(assignment: Assignment): Assignment {
  return { ...assignment, limits: { ...assignment.limits, steps: LONG_PAUSE_FACTOR * assignment.limits.steps } };
}

/**
 * The course's server has only a limit on the total time, so a solver may pause, as to fill a table. This tries the first
 * run that hung again with the limits of `withLongPauses`. A real hang costs that one more run.
 */
export async function retryFirstHang(
  engine: Engine,
  request: EvaluationRequest,
  runs: Iterable<RunResult>,
  signal?: AbortSignal,
): Promise<'no hang' | 'hang' | 'pause' | 'cut by the clock'> {
  const hung = [...runs].find(({ outcome }) => outcome === 'hung');
  if (!hung) return 'no hang';
  const assignment = withLongPauses(request.assignment);
  const { limits } = assignment;
  // Without this, a run that keeps making calls would use all its seconds a second time.
  const seconds = Math.min(limits.seconds, (2 * limits.steps) / STEPS_PER_SECOND);
  const retry = { ...request, assignment: { ...assignment, limits: { ...limits, seconds } }, scoresOnly: true };
  const { run, endedByClock } = await engine.replay(retry, hung.seed, { signal });
  if (endedByClock) return 'cut by the clock';
  return run.outcome === 'hung' ? 'hang' : 'pause';
}

/** Where the first hang is only a pause, the higher limit holds for all runs. */
export async function evaluateCompetition(
  engine: Engine,
  request: EvaluationRequest,
  options: EvaluationOptions,
): Promise<{ evaluation: Evaluation; hasLongPauses: boolean }> {
  const evaluation = await engine.evaluate(request, options);
  const verdict = await retryFirstHang(engine, request, evaluation.runs, options.signal);
  if (verdict === 'cut by the clock') return { evaluation: { ...evaluation, cutBy: 'clock' }, hasLongPauses: false };
  if (verdict !== 'pause') return { evaluation, hasLongPauses: false };
  const assignment = withLongPauses(request.assignment);
  return { evaluation: await engine.evaluate({ ...request, assignment }, options), hasLongPauses: true };
}

export interface CompetitionResult {
  /** False where the solver does not compile, so that nothing ran. */
  built: boolean;
  summary: Summary;
  /** Only what the compiler found. What the runs showed would tell something of the hidden landscapes. */
  findings: Finding[];
  /** They show the hidden landscapes' sizes and peaks, so give students only counts of them. */
  runs: RunList;
  cut?: Cut;
  /** True if it was run with the limits of `withLongPauses`. */
  hasLongPauses: boolean;
}

/** The same solver and key give the same result on any machine, unless the clock cut it. */
export async function runCompetition(
  engine: Engine,
  source: SolverSource,
  assignment: Assignment,
  key: string,
  options: EvaluationOptions = {},
): Promise<CompetitionResult> {
  const request = { ...competitionRequest(source, assignment, key), scoresOnly: true };
  const { evaluation, hasLongPauses } = await evaluateCompetition(engine, request, options);
  return {
    built: evaluation.runs.length > 0,
    summary: evaluation.summary,
    findings: evaluation.findings.filter(({ seeds }) => seeds.length === 0),
    runs: evaluation.runs,
    cut: cutOf(evaluation),
    hasLongPauses,
  };
}
