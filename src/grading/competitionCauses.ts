import type { Assignment } from '../assignment/assignment';
import { seedRange } from '../assignment/seeds';
import { type Finding, haveSameCodeAndLine, withSymptoms } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Summary } from '../evaluation/report';
import type { SolverSource } from '../solver/source';
import { competitionRequest } from './competition';
import { type Cut, cutOf } from './cutShort';
import type { Evidence } from './evidence';
import type { CompetitionCauses } from './results';

/** Far from the seeds that students try, so that a solver made for those is not lucky here. */
const FIRST_SEED = 900_000;
/** Enough landscapes for about this many failures, at the competition's rate. */
const FAILURES_WANTED = 6;
const LANDSCAPES = { least: 20, most: 1000 };
const SECONDS = 10;

interface CompetitionAttempt {
  source: SolverSource;
  assignment: Assignment;
  summary: Summary;
  /** From the course's seeds. */
  known: Evidence;
}

/** Runs landscapes of the competition's kind without its key, so that the findings give nothing away. */
export async function findCompetitionCauses(
  engine: Engine,
  { source, assignment, summary, known }: CompetitionAttempt,
  signal?: AbortSignal,
): Promise<{ causes: CompetitionCauses; cut?: Cut } | undefined> {
  const ran = summary.seeds - summary.skipped;
  // A solver that finds nothing on the course's seeds has its causes there.
  if (summary.found === ran || known.course.found === 0) return undefined;
  const wanted = Math.ceil((FAILURES_WANTED * ran) / (ran - summary.found));
  const seeds = seedRange(FIRST_SEED, Math.min(Math.max(wanted, LANDSCAPES.least), LANDSCAPES.most));
  const request = { ...competitionRequest(source, assignment, ''), key: undefined, seeds, totalSeconds: SECONDS };
  const evaluation = await engine.evaluate(request, { signal });

  const failed = new Set([...evaluation.runs].filter(({ cause }) => cause).map(({ seed }) => seed));
  const shown = withSymptoms(known.findings).filter(({ severity }) => severity === 'error');
  const isNewCause = (finding: Finding): boolean =>
    finding.severity === 'error' &&
    finding.seeds.some((seed) => failed.has(seed)) &&
    !shown.some((other) => haveSameCodeAndLine(other, finding));
  const { found, skipped } = evaluation.summary;
  const landscapes = seeds.length - skipped;
  const cut = cutOf(evaluation);
  return {
    causes: { landscapes, failed: landscapes - found, findings: evaluation.findings.filter(isNewCause) },
    // No mark or rank comes from these runs, so a cut matters only if it could differ next time.
    cut: cut?.by === 'clock' ? cut : undefined,
  };
}
