import path from 'node:path';
import { findEntry, isCourseHarness, languageOf } from '../../solver/entry';
import { type FileReader, gatherSolver, MAX_SOURCE_BYTES } from '../../solver/load';
import type { SolverSource } from '../../solver/source';
import { decodeText } from '../../text';
import { UserError } from '../../userError';
import { type Item, readWhole } from './items';
import { INTAKE_LIMITS, megabytes } from './limits';
import { type FoundFile, walkSubmission, whyUnreadable } from './walk';

export interface FoundSolver {
  status: 'found';
  /** Its `folder` is the path within the submission. */
  source: SolverSource;
  /** Sentences for the marker. */
  remarks: string[];
}

export type SolverSearch = FoundSolver | { status: 'missing' | 'ambiguous' | 'unreadable'; note: string };

interface Candidate extends FoundFile {
  text: string;
}

/** What C is handed in as by mistake, or because a platform refuses .c files. */
const MISNAMED_C = /\.(txt|cpp|cc)$|^[^.]+$/i;
const MAX_LISTED = 6;

/** Finds the one file of a submission that defines the solver function. */
export async function findSolver(items: readonly Item[]): Promise<SolverSearch> {
  // A build folder holds copies and older versions, so it is searched only where the rest has nothing.
  const first = await search(items, false);
  return first.status === 'found' || first.status === 'ambiguous' ? first : search(items, true);
}

async function search(items: readonly Item[], widely: boolean): Promise<SolverSearch> {
  const { files, problems } = await walkSubmission(items, { buildFolders: widely });
  const read = sourceReader();
  const candidates: Candidate[] = [];
  let harnessWithSolver: string | undefined;
  for (const found of files) {
    const isMisnamed = widely && MISNAMED_C.test(found.file.name) && found.file.size <= MAX_SOURCE_BYTES;
    const language = languageOf(found.file.name) ?? (isMisnamed ? 'c' : undefined);
    if (!language) continue;
    try {
      const text = await read(found);
      if (!findEntry(text, language) || candidates.some((other) => other.text === text)) continue;
      if (isCourseHarness(text)) harnessWithSolver = found.path;
      else candidates.push({ ...found, text });
    } catch (error) {
      problems.push(whyUnreadable(error, found.path));
    }
  }

  const remarks = [...new Set(problems)].slice(0, MAX_LISTED);
  if (candidates.length > 1) {
    return { status: 'ambiguous', note: `Several different files define the solver: ${listed(candidates)}.` };
  }
  if (candidates.length === 0) {
    if (remarks.length > 0) return { status: 'unreadable', note: remarks.join(' ') };
    return { status: 'missing', note: whyMissing(files, harnessWithSolver) };
  }
  try {
    return await gather(candidates[0], files, remarks);
  } catch (error) {
    return { status: 'unreadable', note: whyUnreadable(error, candidates[0].path) };
  }
}

function whyMissing(files: FoundFile[], harnessWithSolver: string | undefined): string {
  if (harnessWithSolver) {
    return `The solver is written inside ${harnessWithSolver}, a copy of the course's harness. It needs a file of its own.`;
  }
  if (files.length === 0) return 'The submission is empty.';
  return `No file defines find_highest_point(). The submission holds ${listed(files)}.`;
}

/** The reader knows the submission's files and no others, so no include can reach outside it. */
async function gather(solver: Candidate, files: FoundFile[], remarks: string[]): Promise<FoundSolver> {
  const { name } = solver.file;
  const entry = languageOf(name) ? name : `${name.replace(/(\.c)?\.\w+$/i, '')}.c`;
  const folder = path.posix.dirname(solver.path);
  const read = sourceReader();
  const reader: FileReader = {
    async list(inner: string): Promise<string[]> {
      const prefix = path.posix.join(folder, inner, '/').replace(/^\.\/$/, '');
      const inside = files.filter((file) => file.path.startsWith(prefix));
      return inside.map((file) => file.path.slice(prefix.length).split('/')[0]);
    },
    async read(inner: string): Promise<string | undefined> {
      if (inner === entry) return solver.text;
      const wanted = path.posix.join(folder, inner);
      const found = files.find((file) => file.path === wanted);
      return found && read(found);
    },
  };
  const renamed = entry === name ? [] : [`${solver.path} is not named as a C file, and was compiled as one.`];
  return { status: 'found', source: await gatherSolver(entry, folder, reader), remarks: [...renamed, ...remarks] };
}

function sourceReader(): (found: FoundFile) => Promise<string> {
  let total = 0;
  return async ({ path: name, file }) => {
    if (file.size > MAX_SOURCE_BYTES) {
      throw new UserError(`${name} is larger than ${megabytes(MAX_SOURCE_BYTES)}, the limit for a source file.`);
    }
    if ((total += file.size) > INTAKE_LIMITS.sourceBytes) {
      throw new UserError(`Source files past the limit of ${megabytes(INTAKE_LIMITS.sourceBytes)} were not read.`);
    }
    return decodeText(await readWhole(file));
  };
}

function listed(files: FoundFile[]): string {
  const names = files.slice(0, MAX_LISTED).map((file) => file.path);
  return names.join(', ') + (files.length > MAX_LISTED ? ` and ${files.length - MAX_LISTED} more` : '');
}
