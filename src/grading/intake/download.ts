import fs from 'node:fs/promises';
import { messageOf, UserError } from '../../userError';
import { groupBy } from '../groupBy';
import { itemsIn, peek } from './archives';
import { itemOnDisk } from './disk';
import { isArchive, type Item } from './items';
import { readBlackboard } from './layouts/blackboard';
import { readBrightspace } from './layouts/brightspace';
import { readCanvas } from './layouts/canvas';
import { readGithub } from './layouts/github';
import { findGroups, namesOneLab, studentsIn } from './layouts/labFolders';
import type { LayoutReader } from './layouts/layout';
import { readGradescope, readSiteEntries } from './layouts/manifests';
import { readMoodle } from './layouts/moodle';
import { type Layout, LAYOUT_NAMES } from './layouts/names';
import { ownerOf, readPlain } from './layouts/plain';
import { readTeams, SUBMITTED_FILES } from './layouts/teams';
import { inOrderOfName, type Submission, submissionOf } from './submission';

export interface Download {
  /** The layout that most of the submissions have. */
  layout: Layout;
  /** In order of name. */
  submissions: Submission[];
  /** The files that are nobody's submission. */
  ignored: string[];
  /** Sentences about what was unclear. */
  notes: string[];
}

export interface DownloadOptions {
  /** The lecturer's choice. Without it, the layout is recognised. */
  layout?: Layout;
  /** The real path of a folder that is nobody's submission. */
  leaveOut?: string;
  /** The numbers of the students who were graded earlier. */
  knownNumbers?: ReadonlySet<string>;
}

type Reading = Omit<Download, 'layout'>;

/** The layouts that are hardest to mistake come first. */
const PLATFORM_READERS: [Layout, LayoutReader][] = [
  ['site', readSiteEntries],
  ['gradescope', readGradescope],
  ['moodle', readMoodle],
  ['blackboard', readBlackboard],
  ['brightspace', readBrightspace],
  ['canvas', readCanvas],
  ['teams', readTeams],
  ['github', readGithub],
];
/** One student's own files could look like a class of one in these. */
const EASILY_MISTAKEN: Layout[] = ['canvas', 'teams', 'github'];
const NAME_OF_A_DOWNLOAD = /submissions|^export$|^class$/i;
const MAX_DEPTH = 4;

/** Lists the students in a folder or an archive. */
export async function readDownload(location: string, options: DownloadOptions = {}): Promise<Download> {
  const realPath = await fs.realpath(location).catch(() => {
    throw new UserError(`There is no folder or zip file at ${location}.`);
  });
  const root = await itemOnDisk(realPath, options.leaveOut);
  if (root.kind !== 'folder' && !isArchive(root)) {
    throw new UserError(`${location} is neither a folder nor a zip file. Give the one that holds the whole class.`);
  }
  const items = await itemsIn(root).catch((error: unknown) => {
    throw error instanceof UserError ? error : new UserError(`${location} can't be read: ${messageOf(error)}`);
  });
  const { submissions, ignored, notes } = await readClass(items, ownerOf(root), options, 0);
  const [largest] = [...groupBy(submissions, ({ layout }) => layout ?? 'plain')].sort(
    (a, b) => b[1].length - a[1].length,
  );
  if (!largest) {
    throw new UserError(
      `${location} holds no submissions. It should have a file of code, a folder or a zip for each student.`,
    );
  }
  if (options.layout && !submissions.some(({ layout }) => layout === options.layout)) {
    throw new UserError(`${location} does not look like ${LAYOUT_NAMES[options.layout]}. Check --layout.`);
  }
  return { layout: largest[0], submissions: inOrderOfName(submissions), ignored, notes: [...new Set(notes)] };
}

async function readClass(items: Item[], folderName: string, options: DownloadOptions, depth: number): Promise<Reading> {
  const submitted = items.find(({ kind, name }) => kind === 'folder' && SUBMITTED_FILES.test(name));
  if (submitted && depth < MAX_DEPTH) {
    const others = items.filter((item) => item !== submitted).map(({ name }) => name);
    const inner = await readClass(await peek(submitted), submitted.name, options, depth + 1);
    return { ...inner, ignored: [...others, ...inner.ignored] };
  }

  const top = await readPlatforms(items, folderName, options, true);
  const opened = await openPlatformFolders(top.rest, options);
  // Read again as one class, since a student may have attempts in several of the folders.
  const all = opened && [...items.filter((item) => !top.rest.includes(item)), ...opened];
  const platforms = all ? await readPlatforms(all, folderName, options, true) : top;
  const { students, work, strays } = await readPlain(platforms.rest);
  const reading: Reading = { ...platforms, ignored: strays.map(({ name }) => name) };

  const lone = platforms.submissions.length === 0 && work.length === 1 ? work[0] : undefined;
  if (lone && depth < MAX_DEPTH) {
    const inner = await readClass(await peek(lone), ownerOf(lone), options, depth + 1);
    if (await isWrapper(lone, inner)) return merge(reading, inner);
  }

  const { groups, isGuess } =
    options.layout === 'groups'
      ? { groups: work.filter((item) => item.kind === 'folder' || isArchive(item)), isGuess: false }
      : await findGroups(options.layout ? [] : work);
  const lab = namesOneLab(folderName) ? { lab: folderName } : {};
  for (const [index, item] of work.entries()) {
    if (!groups.includes(item)) reading.submissions.push({ ...submissionOf(students[index], 'plain'), ...lab });
    else addGroup(reading, item.name, await readPlain(await peek(item)));
  }
  if (groups.length > 0 && isGuess) {
    reading.notes.push(
      `Folders such as ${groups[0].name} hold several solvers, so each was read as a group of students. ` +
        'If each folder is one student, use --layout plain --remove-others.',
    );
  }
  return reading;
}

async function readPlatforms(
  items: Item[],
  folderName: string,
  { layout: chosen, knownNumbers = new Set() }: DownloadOptions,
  isTopLevel: boolean,
): Promise<Omit<Reading, 'ignored'> & { rest: Item[] }> {
  const submissions: Submission[] = [];
  const notes: string[] = [];
  let rest = items;
  for (const [layout, read] of PLATFORM_READERS) {
    // Folders beside another platform's files are no class of their own.
    const needsWholeClass = layout === 'teams' || layout === 'github';
    if ((chosen && chosen !== layout) || (needsWholeClass && (submissions.length > 0 || !isTopLevel))) continue;
    const reading = await read(rest, { isChosen: chosen !== undefined, folderName, knownNumbers });
    // The site has one folder for each student, even for two with the same name.
    const students = groupBy(
      reading.uploads,
      ({ number, name, origin }) => number ?? (layout === 'site' ? origin : name),
    );
    for (const uploads of students.values()) submissions.push(submissionOf(uploads, layout));
    notes.push(...(reading.notes ?? []));
    rest = reading.rest;
  }
  return { submissions, notes, rest };
}

/** The items, with each folder of a platform's files replaced by its contents. Undefined if there is no such folder. */
async function openPlatformFolders(items: Item[], options: DownloadOptions): Promise<Item[] | undefined> {
  const opened: Item[] = [];
  let hasChanged = false;
  for (const item of items) {
    const inside = await peek(item);
    const { submissions } = await readPlatforms(inside, ownerOf(item), options, false);
    const isGroup =
      submissions.length > 1 || submissions.some(({ layout }) => layout && !EASILY_MISTAKEN.includes(layout));
    for (const each of isGroup ? inside : [item]) opened.push(each);
    hasChanged ||= isGroup;
  }
  return hasChanged ? opened : undefined;
}

/** A folder or archive that stands alone is either a class of one, or wrapped around the class. */
async function isWrapper(item: Item, { submissions }: Reading): Promise<boolean> {
  if (submissions.length === 0) return false;
  const hasLayout = submissions.some(
    ({ layout }) => layout !== 'plain' && (layout !== 'github' || submissions.length > 1),
  );
  if (hasLayout || NAME_OF_A_DOWNLOAD.test(ownerOf(item))) return true;
  const inside = await peek(item);
  // With one item inside and several students found, that item was a wrapper too.
  return submissions.length > 1 && (inside.length < submissions.length || (await studentsIn(item)).length > 1);
}

function addGroup(reading: Reading, group: string, { students, strays }: Awaited<ReturnType<typeof readPlain>>): void {
  for (const uploads of students) {
    const placed = uploads.map((upload) => ({ ...upload, origin: `${group}/${upload.origin}` }));
    reading.submissions.push(submissionOf(placed, 'groups'));
  }
  reading.ignored.push(...strays.map(({ name }) => `${group}/${name}`));
}

function merge(outer: Reading, inner: Reading): Reading {
  return { ...inner, ignored: [...outer.ignored, ...inner.ignored], notes: [...outer.notes, ...inner.notes] };
}
