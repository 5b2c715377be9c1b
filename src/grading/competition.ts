import { randomBytes } from 'node:crypto';
import type { Assignment } from '../assignment/assignment';
import { seedRange } from '../assignment/seeds';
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
