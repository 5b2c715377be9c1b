import { isCourseHeader } from '../solver/c/header';
import { viewSizeProblem } from '../solver/c/viewSize';
import type { SolverSource } from '../solver/source';
import { findSolver, type FoundSolver } from './intake/findSolver';
import { folderOf } from './intake/archives';
import { fileInMemory, type Item } from './intake/items';
import type { SubmissionStatus } from './results';

export interface Rejection {
  status: Exclude<SubmissionStatus, 'graded' | 'did-not-run'>;
  note: string;
}

export interface SolverRules {
  viewSize: number;
  allowScripts?: boolean;
}

/** Like `acceptSolver`, for files that are in memory. Names may have folders, and a file may be an archive. */
export function acceptFiles(
  files: Record<string, Uint8Array | string>,
  rules: SolverRules,
): Promise<FoundSolver | Rejection> {
  const entries = Object.entries(files).map(([path, bytes]) => ({
    path,
    item: fileInMemory(path, Buffer.from(bytes)),
  }));
  return acceptSolver([folderOf('', entries)], rules);
}

/** The solver of a submission as it is to be graded, or why there is none. */
export async function acceptSolver(items: readonly Item[], rules: SolverRules): Promise<FoundSolver | Rejection> {
  const search = await findSolver(items);
  if (search.status !== 'found') return search;
  const { source } = search;
  if (source.language === 'script' && !rules.allowScripts) {
    return {
      status: 'script-not-allowed',
      note: `${source.entry} is a script. Scripts run outside the sandbox, so they are graded only if the lecturer allows them.`,
    };
  }
  const handedIn = asHandedIn(source, rules.viewSize);
  return { ...handedIn, remarks: [...search.remarks, ...handedIn.remarks] };
}

/** The latest attempt counts, unless it has no solver and an earlier one has, as when a report is added later. */
export async function acceptLatest(attempts: readonly Item[][], rules: SolverRules): Promise<FoundSolver | Rejection> {
  const [latest = [], ...earlier] = attempts;
  const accepted = await acceptSolver(latest, rules);
  for (const items of accepted.status === 'missing' ? earlier : []) {
    const other = await acceptSolver(items, rules);
    const remark = 'The latest attempt has no solver, so an earlier attempt was graded.';
    if (other.status === 'found') return { ...other, remarks: [remark, ...other.remarks] };
    if (other.status !== 'missing') return other;
  }
  return accepted;
}

/** The course takes only the solution file, so a student's gradient.h can't change the size of the view. */
export function asHandedIn(source: SolverSource, viewSize: number): FoundSolver {
  const strays = Object.keys(source.files).filter(
    (name) => isCourseHeader(name) && viewSizeProblem({ files: { [name]: source.files[name] } }, viewSize),
  );
  const files = Object.fromEntries(Object.entries(source.files).filter(([name]) => !strays.includes(name)));
  const remarks = strays.map((name) => `${name} sets another VIEW_SIZE, so the assignment's header was used instead.`);
  return { status: 'found', source: { ...source, files }, remarks };
}
