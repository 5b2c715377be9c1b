import type { CompileError, EntryResult, FailureCount, FailureKind } from '../../competition/api';
import type { Finding } from '../../diagnosis/finding';
import type { Engine } from '../../evaluation/engine';
import type { RunList } from '../../evaluation/report';
import { runCompetition } from '../../grading/competition';
import { UserError } from '../../userError';
import type { RunInput } from '../store/entryGradings';

const MAX_COMPILE_ERRORS = 5;

/** Only scores, counts and fixed words are taken from the hidden landscapes, so nothing else of them is ever stored. */
export async function gradeRun(engine: Engine, input: RunInput, signal: AbortSignal): Promise<EntryResult> {
  const { source, assignment, key } = input;
  const { built, summary, findings, runs, cut } = await runCompetition(engine, source, assignment, key, { signal });
  if (cut?.by === 'clock') throw new UserError(`The machine was too slow to grade an entry. ${cut.reason}`);
  if (!built) return { status: 'did-not-run', errors: compileErrors(findings) };
  return { status: 'graded', summary, failures: countFailures(runs) };
}

function compileErrors(findings: Finding[]): CompileError[] {
  const errors = findings.filter(({ severity }) => severity === 'error').slice(0, MAX_COMPILE_ERRORS);
  return errors.map(({ file, line, message }) => ({ file, line, message }));
}

/** The most common first. Ties go by name, since the order of the runs would say more. */
function countFailures(runs: RunList): FailureCount[] {
  const counts = new Map<FailureKind, number>();
  for (const { outcome, cause } of runs) {
    const kind = outcome === 'skipped' ? outcome : cause;
    if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  const failures = Array.from(counts, ([kind, count]) => ({ kind, count }));
  return failures.sort((a, b) => b.count - a.count || (a.kind < b.kind ? -1 : 1));
}
