import fs from 'node:fs';
import type { Assignment } from '../assignment/assignment';
import { parseSeeds } from '../assignment/seeds';
import { digestOf } from '../digest';
import type { Engine } from '../evaluation/engine';
import type { Summary } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import { packageFile, readResource } from '../paths';
import type { SolverSource } from '../solver/source';
import { counted } from '../words';
import { requireRuns } from './requireRuns';
import type { ParScore } from './results';

/** The slowest comes first, since it settles how many seeds there is time for. */
const SOLVERS = [
  { name: 'Random search', file: 'random-search.c' },
  { name: 'Brute force', file: 'brute-force.c' },
  { name: 'Hill climbing', file: 'hill-climbing.c' },
];
const SHARED_HEADER = 'look.h';
const MAX_SEEDS = 1000;

/** The best known solver would give the assignment away, so only what `npm run par` measured of it ships. */
export const BEST_KNOWN_FILE = packageFile('resources', 'par', 'best-known.json');

export interface BestKnownScore {
  profile: string;
  platform: string;
  seeds: string;
  /** As `digestOfViews` gives it. */
  digest: string;
  summary: Summary;
}

export interface ParOptions extends Pick<EvaluationOptions, 'signal'> {
  /** About how long one solver may run. Where the landscapes take longer, all are scored on fewer seeds. */
  secondsEach?: number;
}

/** Scores to hold a solver against. The best known is among them only for landscapes on which it was measured. */
export async function parScores(
  engine: Engine,
  assignment: Assignment,
  { signal, secondsEach = 5 }: ParOptions = {},
): Promise<ParScore[]> {
  const allSeeds = parseSeeds(assignment.seeds);
  let seeds = allSeeds.slice(0, MAX_SEEDS);
  const scores: ParScore[] = [];
  for (const { name, file } of SOLVERS) {
    const source = parSource(file);
    const clockSeconds = scores.length === 0 ? secondsEach : undefined;
    let summary = await summaryOf(engine, { source, assignment, seeds, clockSeconds }, signal);
    if (summary.skipped > 0) {
      seeds = seeds.slice(0, Math.max(1, seeds.length - summary.skipped));
      summary = await summaryOf(engine, { source, assignment, seeds }, signal);
    }
    const note = `Scored on the first ${seeds.length > 1 ? counted(seeds.length, 'seed') : 'seed'} only, to save time.`;
    scores.push({ name, summary, ...(seeds.length < allSeeds.length && { note }) });
  }
  return [...scores, ...bestKnownFor(assignment)];
}

/** On the bundled compiler, so it runs in the sandbox and needs no trust. */
export async function summaryOf(
  engine: Engine,
  request: Omit<EvaluationRequest, 'compiler'>,
  signal?: AbortSignal,
): Promise<Summary> {
  const evaluation = await engine.evaluate({ ...request, compiler: 'bundled', scoresOnly: true }, { signal });
  requireRuns(evaluation);
  return evaluation.summary;
}

function parSource(entry: string): SolverSource {
  const files = { [entry]: readResource('par', entry), [SHARED_HEADER]: readResource('par', SHARED_HEADER) };
  return { language: 'c', folder: packageFile('resources', 'par'), entry, files };
}

/** Equal for two assignments where the same seed shows a solver the same views. */
export function digestOfViews({ terrain, platform, viewSize }: Assignment): string {
  return digestOf({ terrain, platform, viewSize });
}

function bestKnownFor(assignment: Assignment): ParScore[] {
  const measured: BestKnownScore[] = JSON.parse(fs.readFileSync(BEST_KNOWN_FILE, 'utf8'));
  const digest = digestOfViews(assignment);
  const match = measured.find((score) => score.digest === digest);
  if (!match || (match.summary.worstFound ?? 0) > (assignment.limits.calls ?? Infinity)) return [];
  const note = `Measured beforehand, on seeds ${match.seeds}. Its code is left out, since it would give the answer away.`;
  return [{ name: 'Best known', summary: match.summary, note }];
}
