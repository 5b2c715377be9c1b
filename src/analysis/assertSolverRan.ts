import type { Evaluation } from '../evaluation/report';
import { UserError } from '../userError';

/** An analysis of a solver that doesn't build has nothing to show but the reason. */
export function assertSolverRan({ runs, findings, solver }: Evaluation): void {
  if (runs.length > 0) return;
  const error = findings.find((finding) => finding.severity === 'error');
  const reason = error ? ` ${error.file}, line ${error.line}: ${error.message}` : '';
  throw new UserError(`${solver.file} could not be run.${reason}`);
}
