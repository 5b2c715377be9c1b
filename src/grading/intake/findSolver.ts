import path from 'node:path';
import { findEntry, isCourseHarness, languageOf } from '../../solver/entry';
import { type FileReader, gatherSolver, MAX_SOURCE_BYTES } from '../../solver/load';
import type { Language, SolverSource } from '../../solver/source';
import { decodeText } from '../../text';
import { UserError } from '../../userError';
import { isSkeleton } from '../skeleton';
import { type Item, readWhole } from './items';
import { INTAKE_LIMITS, megabytes } from './limits';
import { withoutHarness } from './pastedSolver';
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
  kind: (typeof KINDS)[number];
}

/** A solver of a later kind counts only if there is none of an earlier kind. */
const KINDS = ['own file', 'pasted into the harness', 'skeleton'] as const;
const HANDOUT_FILE_NAME = 'gradient_sol.c';

/** What C is handed in as by mistake, or because a platform refuses .c files. */
const MISNAMED_C = /\.(txt|cpp|cc)$|^[^.]+$/i;
const MAX_LISTED = 6;

/** Finds the one file of a submission that defines the solver function. */
export async function findSolver(items: readonly Item[]): Promise<SolverSearch> {
  // A build folder holds copies and older versions, so it is searched only if the rest has nothing.
  const first = await search(items, false);
  const isSettled = first.status === 'found' ? !isSkeleton(first.source) : first.status === 'ambiguous';
  return isSettled ? first : search(items, true);
}

async function search(items: readonly Item[], widely: boolean): Promise<SolverSearch> {
  const { files, problems } = await walkSubmission(items, { buildFolders: widely });
  const read = sourceReader();
  const candidates: Candidate[] = [];
  for (const found of files.toSorted((a, b) => Number(hasHandoutName(b)) - Number(hasHandoutName(a)))) {
    const isMisnamed = widely && MISNAMED_C.test(found.file.name) && found.file.size <= MAX_SOURCE_BYTES;
    const language = languageOf(found.file.name) ?? (isMisnamed ? 'c' : undefined);
    if (!language) continue;
    try {
      const candidate = candidateOf(found, await read(found), language);
      if (candidate && !candidates.some(({ text }) => text === candidate.text)) candidates.push(candidate);
    } catch (error) {
      problems.push(whyUnreadable(error, found.path));
    }
  }

  const remarks = [...new Set(problems)].slice(0, MAX_LISTED);
  if (candidates.length === 0) {
    return remarks.length > 0
      ? { status: 'unreadable', note: remarks.join(' ') }
      : { status: 'missing', note: whyMissing(files) };
  }
  const bestKind = KINDS.find((kind) => candidates.some((candidate) => candidate.kind === kind));
  const best = candidates.filter(({ kind }) => kind === bestKind);
  const [chosen] = best;
  const isClear = best.length === 1 || bestKind === 'skeleton' || best.filter(hasHandoutName).length === 1;
  if (!isClear) return { status: 'ambiguous', note: `Several different files define the solver: ${listed(best)}.` };
  try {
    return await gather(chosen, files, [...remarksOnChoice(chosen, candidates), ...remarks]);
  } catch (error) {
    return { status: 'unreadable', note: whyUnreadable(error, chosen.path) };
  }
}

function candidateOf(found: FoundFile, text: string, language: Language): Candidate | undefined {
  if (!findEntry(text, language)) return undefined;
  if (language === 'c' && isCourseHarness(text))
    return { ...found, text: withoutHarness(text), kind: 'pasted into the harness' };
  return { ...found, text, kind: isSkeleton({ language, entry: '', files: { '': text } }) ? 'skeleton' : 'own file' };
}

function hasHandoutName({ file }: FoundFile): boolean {
  return file.name.toLowerCase() === HANDOUT_FILE_NAME;
}

function remarksOnChoice(chosen: Candidate, candidates: Candidate[]): string[] {
  const skeletons = candidates.filter(({ kind }) => kind === 'skeleton' && chosen.kind !== 'skeleton');
  const others = candidates.filter((other) => other !== chosen && other.kind !== 'skeleton');
  const reason = others.some(({ kind }) => kind === chosen.kind)
    ? 'it has the handout’s file name'
    : 'it is a file of its own';
  return [
    chosen.kind === 'pasted into the harness' &&
      `The solver is inside ${chosen.path}, a copy of the course’s harness. It was graded without the course’s code.`,
    skeletons.length > 0 && `${chosen.path} was graded, and not the unchanged skeleton in ${listed(skeletons)}.`,
    others.length > 0 && `${chosen.path} was graded because ${reason}. There is also a solver in ${listed(others)}.`,
  ].filter((remark) => remark !== false);
}

function whyMissing(files: FoundFile[]): string {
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
      throw new UserError(`Source files over the limit of ${megabytes(INTAKE_LIMITS.sourceBytes)} were not read.`);
    }
    return decodeText(await readWhole(file));
  };
}

function listed(files: FoundFile[]): string {
  const names = files.slice(0, MAX_LISTED).map((file) => file.path);
  return names.join(', ') + (files.length > MAX_LISTED ? ` and ${files.length - MAX_LISTED} more` : '');
}
