import { randomBytes } from 'node:crypto';
import type { Assignment } from '../assignment/assignment';
import { seedRange } from '../assignment/seeds';
import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { RunList, Summary } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import type { SolverSource } from '../solver/source';
import { type Cut, cutOf } from './cut';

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

export interface CompetitionResult {
  /** False where the solver does not compile, so that nothing ran. */
  built: boolean;
  summary: Summary;
  /** Only what the compiler found. What the runs showed would tell something of the hidden landscapes. */
  findings: Finding[];
  /** They show the hidden landscapes' sizes and peaks, so give students only counts of them. */
  runs: RunList;
  cut?: Cut;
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
  const evaluation = await engine.evaluate(request, options);
  return {
    built: evaluation.runs.length > 0,
    summary: evaluation.summary,
    findings: evaluation.findings.filter(({ seeds }) => seeds.length === 0),
    runs: evaluation.runs,
    cut: cutOf(evaluation),
  };
}
