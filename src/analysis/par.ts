import fs from 'node:fs';
import type { Assignment } from '../assignment/assignment';
import { parseSeeds } from '../assignment/seeds';
import { digestOf } from '../digest';
import type { Engine } from '../evaluation/engine';
import type { Summary } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import { packageFile, readResource } from '../paths';
import type { SolverSource } from '../solver/source';
import { counted } from '../numberText';
import { assertSolverRan } from './assertSolverRan';
import type { ParScore } from './results';

/** The slowest comes first, since it decides how many seeds there is time for. */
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

/** The scores of the other solvers, so that the command line need not run them. */
export const STORED_PAR_FILE = packageFile('resources', 'par', 'scores.json');

export interface StoredPar extends Omit<BestKnownScore, 'summary'> {
  scores: ParScore[];
}

export interface ParOptions extends Pick<EvaluationOptions, 'signal'> {
  /** About how long one solver may run. Where the landscapes take longer, all are scored on fewer seeds. */
  secondsEach?: number;
}

/** Scores to compare a solver with. The best known is among them only for landscapes on which it was measured. */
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

/** Par without running anything, on the seeds that it names. Undefined for landscapes on which it was not measured. */
export function storedPar(assignment: Assignment): Pick<StoredPar, 'seeds' | 'scores'> | undefined {
  const match = measuredFor<StoredPar>(STORED_PAR_FILE, assignment);
  if (!match?.scores.every(({ summary }) => isWithinLimit(summary, assignment))) return undefined;
  const bestKnown = bestKnownFor(assignment).map(({ name, summary }) => ({ name, summary }));
  return { seeds: match.seeds, scores: [...match.scores, ...bestKnown] };
}

/** On the bundled compiler, so it runs in the sandbox and needs no trust. */
export async function summaryOf(
  engine: Engine,
  request: Omit<EvaluationRequest, 'compiler'>,
  signal?: AbortSignal,
): Promise<Summary> {
  const evaluation = await engine.evaluate({ ...request, compiler: 'bundled', scoresOnly: true }, { signal });
  assertSolverRan(evaluation);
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
  const match = measuredFor<BestKnownScore>(BEST_KNOWN_FILE, assignment);
  if (!match || !isWithinLimit(match.summary, assignment)) return [];
  const note = `Measured earlier, on seeds ${match.seeds}. Its code is not included, because it would show you the answer.`;
  return [{ name: 'Best known', summary: match.summary, note }];
}

function measuredFor<Entry extends { digest: string }>(file: string, assignment: Assignment): Entry | undefined {
  const entries: Entry[] = JSON.parse(fs.readFileSync(file, 'utf8'));
  const digest = digestOfViews(assignment);
  return entries.find((entry) => entry.digest === digest);
}

function isWithinLimit({ worstFound }: Summary, { limits }: Assignment): boolean {
  return (worstFound ?? 0) <= (limits.calls ?? Infinity);
}
