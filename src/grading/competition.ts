import { randomBytes } from 'node:crypto';
import type { Assignment } from '../assignment/assignment';
import { seedRange } from '../assignment/seeds';
import type { Evaluation, Summary } from '../evaluation/report';
import type { EvaluationRequest } from '../evaluation/request';
import type { SolverSource } from '../solver/source';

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

/** A landscape that was not reached in time is a failure, and the runs that did find the peak still count. */
export function competitionSummary({ summary, runs }: Evaluation): Summary {
  const calls = [...runs].filter((run) => run.outcome === 'found').map((run) => run.calls);
  if (calls.length === 0) return summary;
  const meanFound = calls.reduce((a, b) => a + b) / calls.length;
  return { ...summary, meanFound, worstFound: calls.reduce((a, b) => Math.max(a, b)) };
}
