// The options that several commands share, and what they lead to.
import path from 'node:path';
import v8 from 'node:v8';
import { type Assignment, COURSE_ASSIGNMENT } from '../assignment/assignment';
import { findAssignmentFile, misnamedAssignmentWarnings } from '../assignment/find';
import { PROFILE_NAMES, withProfile } from '../assignment/profiles';
import { MAX_SEED, randomSeed } from '../assignment/seeds';
import { Engine } from '../evaluation/engine';
import type { EvaluationRequest } from '../evaluation/request';
import { isInside } from '../paths';
import { loadSolver } from '../solver/load';
import { PLATFORMS } from '../terrain/randomStream';
import type { Arguments, Option } from './command';
import { printError } from './terminal';

const COMPILERS = ['bundled', 'system'] as const;
const MAX_JOBS = 64;
const ONE_DAY_MS = 24 * 60 * 60 * 1000;

export const ASSIGNMENT_OPTIONS = {
  assignment: { value: 'FILE', help: 'The assignment file. By default the nearest mountain.json, if there is one.' },
  profile: { value: 'NAME', help: `The landscapes: ${PROFILE_NAMES.join(', ')}.` },
  platform: { value: 'NAME', help: `The compiler and system whose results to match: ${PLATFORMS.join(', ')}.` },
} satisfies Record<string, Option>;

export const ENGINE_OPTIONS = {
  jobs: { value: 'N', help: 'How many workers to use. By default one for each core.' },
  json: { help: 'Print one JSON object.' },
} satisfies Record<string, Option>;

export const SOLVER_OPTIONS = {
  ...ASSIGNMENT_OPTIONS,
  compiler: {
    value: 'bundled|system',
    help: 'Build C with the bundled clang (the default), or your own gcc or clang.',
  },
  ...ENGINE_OPTIONS,
} satisfies Record<string, Option>;

export const SEED_OPTION: Option = { value: 'N', required: true, help: 'The seed. -1 picks one, and says which.' };

export function seedOf(args: Arguments): { seed: number; wasPicked: boolean } {
  const seed = args.integer('seed', -1, MAX_SEED) ?? -1;
  return seed === -1 ? { seed: randomSeed(), wasPicked: true } : { seed, wasPicked: false };
}

/** Without --assignment, mountain.json is looked for from `folder` upwards, and then from the working folder. */
export async function assignmentOf(
  args: Arguments,
  folder: string = '.',
): Promise<{ assignment: Assignment; file?: string }> {
  const platform = args.choice('platform', PLATFORMS);
  const profile = args.text('profile');
  const file = args.text('assignment') ?? (await searchForAssignment([folder, '.']));
  let assignment = file ? await (await import('../assignment/load')).loadAssignment(file) : COURSE_ASSIGNMENT;
  if (profile) assignment = withProfile(assignment, profile);
  return { assignment: platform ? { ...assignment, platform } : assignment, file: file && shortPath(file) };
}

/** Warns of each file on the way that was probably meant to be the assignment file, such as "mountain (1).json". */
async function searchForAssignment(folders: string[]): Promise<string | undefined> {
  const warnings = new Set<string>();
  let file: string | undefined;
  for (const folder of folders) {
    for (const warning of await misnamedAssignmentWarnings(folder)) warnings.add(warning);
    if ((file = await findAssignmentFile(folder))) break;
  }
  warnings.forEach((warning) => printError(warning));
  return file;
}

/** All of a request but its seeds, and the assignment file that it follows. */
export interface SolverRequest {
  request: Omit<EvaluationRequest, 'seeds'>;
  file?: string;
}

export async function solverRequestOf(args: Arguments): Promise<SolverRequest> {
  const compiler = args.choice('compiler', COMPILERS) ?? 'bundled';
  const source = await loadSolver(args.operand);
  const { assignment, file } = await assignmentOf(args, source.folder);
  return { request: { source, assignment, compiler }, file };
}

export async function withEngine<T>(args: Arguments, work: (engine: Engine) => Promise<T>): Promise<T> {
  const isWatching = args.has('watch');
  // A command uses the compiler too briefly to repay checking all of it.
  v8.setFlagsFromString('--wasm-lazy-validation');
  const compilerIdleMs = isWatching ? ONE_DAY_MS : undefined;
  const engine = new Engine({ jobs: args.integer('jobs', 1, MAX_JOBS), compilerIdleMs });
  try {
    return await work(engine);
  } finally {
    await engine.dispose();
  }
}

/** From the working folder, where the file is below it. */
export function shortPath(file: string): string {
  return isInside('.', file) ? path.relative('.', file) : path.resolve(file);
}
