import { digestOf } from '../../digest';
import { settingsOf } from '../../evaluation/settings';
import { type SolverSnapshot, uriOf, withRequest } from '../input/solverSnapshot';
import type { Services } from '../services';
import type { ShownReplay } from '../state/panelState';

/** One seed of a solver. */
export interface SolverAndSeed {
  snapshot: SolverSnapshot;
  seed: number;
}

export function runOf({ snapshot, open }: ShownReplay): SolverAndSeed {
  return { snapshot, seed: open.replay.run.seed };
}

/** Whether the two take the same path. */
export function isSameRun(a: SolverAndSeed, b: SolverAndSeed): boolean {
  const digest = ({ solver, request }: SolverSnapshot): string =>
    digestOf([solver, request.source.files, request.compiler, request.alone, settingsOf(request).fingerprint]);
  return a.seed === b.seed && (a.snapshot === b.snapshot || digest(a.snapshot) === digest(b.snapshot));
}

/** The same landscapes with the code as it is now, since a debugger shows the open file. */
export async function withCurrentCode(
  snapshot: SolverSnapshot,
  { edits, snapshots }: Services,
): Promise<SolverSnapshot> {
  if (!edits.hasChanged(snapshot)) return snapshot;
  return withRequest(snapshot, { source: (await snapshots.create(uriOf(snapshot))).request.source });
}
