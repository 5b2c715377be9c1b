import fs from 'node:fs/promises';
import path from 'node:path';
import { isInside } from '../paths';
import { decodeText, normalizeText } from '../text';
import { messageOf, UserError } from '../userError';
import { filesDefining, mayBeLinked, missingNames } from './c/linkedFiles';
import { findEntry, isCourseHarness, languageOf } from './entry';
import { candidatesFor, matchName, includesIn } from './includes';
import type { Language, SolverSource } from './source';

export const MAX_SOURCE_BYTES = 1024 * 1024;
const MAX_SOURCE_FILES = 64;

/** Names are relative to the solver's folder, with / between folders. */
export interface FileReader {
  /** The names in a folder ("." is the solver's own); empty where there is no such folder. */
  list(folder: string): Promise<string[]>;
  /** Undefined where there is no such file. */
  read(name: string): Promise<string | undefined>;
}

export interface LoadOptions {
  /** The editor's text of a file that is open, which wins over the disk. */
  readBuffer?(absolutePath: string): string | undefined;
  /** Nothing outside this folder is read, also not through a link. */
  root?: string;
}

/** Reads a solver with its local files. Given the harness, a header, a helper or a folder, it finds the solver there. */
export async function loadSolver(solverPath: string, options: LoadOptions = {}): Promise<SolverSource> {
  const absolute = path.resolve(solverPath);
  const isFolder = (await fs.stat(absolute).catch(() => undefined))?.isDirectory();
  const folder = isFolder ? absolute : path.dirname(absolute);
  const reader = diskReader(folder, options);
  if (isFolder) return gatherSolver(await findSolverIn(reader, `in ${solverPath}`), folder, reader);

  const name = path.basename(absolute);
  const text = await reader.read(name);
  if (text === undefined) throw new UserError(`There is no file ${solverPath}.`);
  const isHarness = languageOf(name) === 'c' && isCourseHarness(text);
  const isCompanion =
    isHarness || /\.h$|\.d\.ts$/i.test(name) || (/^gradient\.c$/i.test(name) && !findEntry(text, 'c'));
  if (!isCompanion) {
    const mayBePart = languageOf(name) === 'c' && !findEntry(text, 'c');
    return (mayBePart && (await solverUsing(name, folder, reader))) || gatherSolver(name, folder, reader);
  }
  const advice = isHarness && findEntry(text, 'c') ? ` Move yours out of ${name}, which is the course's harness.` : '';
  return gatherSolver(await findSolverIn(reader, `beside ${name}`, advice), folder, reader);
}

/** Follows the includes or imports of `entry`, and adds the .c files that define what it lacks. Never takes the harness. */
export async function gatherSolver(entry: string, folder: string, reader: FileReader): Promise<SolverSource> {
  const language = languageOf(entry);
  if (!language) throw new UserError(`${entry} is not a solver. A solver is a .c, .ts or .js file.`);
  const text = await reader.read(entry);
  if (text === undefined) throw new UserError(`There is no file ${entry}.`);
  const files = new Map([[entry, text]]);
  const linked: string[] = [];
  let visited = 0;
  // A Map's iterator also visits what is added on the way.
  for (const [from, fromText] of files) {
    for (const name of new Set(includesIn(fromText, language).map((reference) => reference.name))) {
      const found = await readReference(name, from, language, reader);
      if (found && !(language === 'c' && isCourseHarness(found.text))) files.set(found.name, found.text);
      if (files.size > MAX_SOURCE_FILES) break;
    }
    if (++visited === files.size && language === 'c') {
      for (const [name, linkedText] of await readMissingDefinitions(files, reader)) {
        files.set(name, linkedText);
        linked.push(name);
      }
    }
    if (files.size > MAX_SOURCE_FILES) throw new UserError(`${entry} uses more than ${MAX_SOURCE_FILES} local files.`);
  }
  return { language, folder, entry, files: Object.fromEntries(files), ...(linked.length > 0 && { linked }) };
}

/** Looks beside each of the solver's files. */
async function readMissingDefinitions(files: Map<string, string>, reader: FileReader): Promise<[string, string][]> {
  const missing = missingNames(files.values());
  if (missing.length === 0) return [];
  const candidates = new Map<string, string>();
  for (const folder of new Set(Array.from(files.keys(), (name) => path.posix.dirname(name)))) {
    for (const name of (await reader.list(folder)).map((inner) => path.posix.join(folder, inner)).sort()) {
      if (languageOf(name) !== 'c' || files.has(name)) continue;
      const text = await reader.read(name).catch(() => undefined);
      if (text && missing.some((word) => text.includes(word)) && mayBeLinked(name, text)) candidates.set(name, text);
    }
  }
  const chosen = filesDefining(missing, candidates, [...files.keys()]);
  return [...candidates].filter(([name]) => chosen.includes(name));
}

/** The solver that a .c file with no solver function of its own is a part of, if there is one. */
async function solverUsing(name: string, folder: string, reader: FileReader): Promise<SolverSource | undefined> {
  const source = await findSolverIn(reader, '')
    .then((entry) => gatherSolver(entry, folder, reader))
    .catch(() => undefined);
  return source?.linked?.includes(name) ? source : undefined;
}

async function readReference(
  spelled: string,
  from: string,
  language: Language,
  reader: FileReader,
): Promise<{ name: string; text: string } | undefined> {
  for (const candidate of candidatesFor(spelled, from, language)) {
    const name = await realName(candidate, reader);
    const text = name === undefined ? undefined : await reader.read(name);
    if (name !== undefined && text !== undefined) return { name, text };
  }
  return undefined;
}

async function realName(name: string, reader: FileReader): Promise<string | undefined> {
  let found = '.';
  for (const segment of name.split('/')) {
    const real = segment === '..' ? segment : matchName(segment, await reader.list(found));
    if (real === undefined) return undefined;
    found = path.posix.join(found, real);
  }
  return found;
}

async function findSolverIn(reader: FileReader, where: string, advice: string = ''): Promise<string> {
  const solvers: string[] = [];
  for (const name of (await reader.list('.')).sort()) {
    const language = languageOf(name);
    const text = language && (await reader.read(name).catch(() => undefined));
    if (language && text && findEntry(text, language) && !isCourseHarness(text)) solvers.push(name);
  }
  if (solvers.length === 0) {
    throw new UserError(
      `There is no solver ${where}. A solver is a file of its own, such as gradient_sol.c, ` +
        `that defines find_highest_point().${advice}`,
    );
  }
  const chosen = solvers.length === 1 ? solvers[0] : matchName('gradient_sol.c', solvers);
  if (!chosen) throw new UserError(`There are several solvers ${where}: ${solvers.join(', ')}. Choose one of them.`);
  return chosen;
}

function diskReader(folder: string, { readBuffer, root }: LoadOptions): FileReader {
  const listings = new Map<string, Promise<string[]>>();
  return {
    list(name: string): Promise<string[]> {
      const listing = listings.get(name) ?? fs.readdir(path.join(folder, name)).catch(() => []);
      listings.set(name, listing);
      return listing;
    },
    async read(name: string): Promise<string | undefined> {
      const file = path.join(folder, name);
      if (root !== undefined && !(await isWithin(root, file))) return undefined;
      const buffer = readBuffer?.(file);
      if (buffer !== undefined) {
        refuseLarge(name, buffer.length);
        return normalizeText(buffer);
      }
      const stats = await fs.stat(file).catch(() => undefined);
      if (!stats?.isFile()) return undefined;
      refuseLarge(name, stats.size);
      try {
        return decodeText(await fs.readFile(file));
      } catch (error) {
        throw new UserError(`${name} can't be read: ${messageOf(error)}`);
      }
    },
  };
}

function refuseLarge(name: string, size: number): void {
  if (size > MAX_SOURCE_BYTES) throw new UserError(`${name} is larger than 1 MB, the limit for a source file.`);
}

async function isWithin(root: string, file: string): Promise<boolean> {
  const realFile = await fs.realpath(file).catch(() => undefined);
  return realFile !== undefined && isInside(await fs.realpath(root), realFile);
}
