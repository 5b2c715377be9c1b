import path from 'node:path';
import { type Assignment, COURSE_ASSIGNMENT } from '../../assignment/assignment';
import { misnamedAssignmentWarnings } from '../../assignment/find';
import { PROFILE_NAMES, withProfile } from '../../assignment/profiles';
import { digestOf } from '../../digest';
import type { Platform } from '../../terrain/randomStream';
import { UserError } from '../../userError';
import type { ClassReport } from '../classReport';
import type { Layout } from '../intake/layouts/names';
import { recordPath } from '../outFolder';
import { exists, readRecord, writeRecord } from '../storedFiles';

export interface AssignmentSource {
  assignment: Assignment;
  file?: string;
}

/** What a lecturer can choose. What is left out stays as it was in the folder's last grading. */
export interface SettingChoices {
  assignment?: Assignment;
  /** The file that `assignment` came from. Later gradings read it again. */
  assignmentFile?: string;
  /** The assignment for a folder that has none yet, or that has none from a file. */
  findAssignment?(): Promise<AssignmentSource>;
  profile?: string;
  platform?: Platform;
  /** Whether the leaderboard has aliases in place of names. */
  aliases?: boolean;
}

export interface Settings extends Pick<SettingChoices, 'profile' | 'platform'> {
  /** With `profile` and `platform` applied. */
  assignment: Assignment;
  /** From the results folder, so that the two can move together, and from the root. */
  assignmentPaths: string[];
  aliases: boolean;
  /** The layouts that the lecturer has chosen, by the real path of the download. */
  layouts: Record<string, Layout>;
}

const SETTINGS_FILE = 'settings.json';

export function readSettings(out: string): Promise<Settings | undefined> {
  return readRecord<Settings>(recordPath(out, SETTINGS_FILE));
}

export function writeSettings(out: string, settings: Settings): Promise<void> {
  return writeRecord(recordPath(out, SETTINGS_FILE), settings, { flush: true });
}

/** `report` stands in for the settings in a folder of the first release. The notes say what has changed. */
export async function chooseSettings(
  out: string,
  choices: SettingChoices,
  stored: Settings | undefined,
  report: ClassReport | undefined,
): Promise<{ settings: Settings; assignmentFile?: string; notes: string[] }> {
  const notes: string[] = [];
  const { assignment: chosen, file } = await chooseAssignment(out, choices, stored, report, notes);
  const kept = choices.assignment ? undefined : stored;
  const [profile, platform] = [choices.profile ?? kept?.profile, choices.platform ?? kept?.platform];
  const assignment = { ...(profile ? withProfile(chosen, profile) : chosen), platform: platform ?? chosen.platform };
  const hadAliases = stored?.aliases ?? report?.students.some(({ alias }) => alias) ?? false;
  const aliases = choices.aliases ?? hadAliases;

  const changed = changedParts(stored ? partsOf(stored.assignment) : (report?.assignment ?? {}), partsOf(assignment));
  if (changed.length > 0) notes.push(`These settings have changed since the last grading: ${changed.join(', ')}.`);
  if ((stored || report) && aliases !== hadAliases)
    notes.push(`The leaderboard now shows ${aliases ? 'aliases' : 'real names'}.`);
  const assignmentPaths = file ? [path.relative(out, file), path.resolve(file)] : (kept?.assignmentPaths ?? []);
  const settings = { assignment, assignmentPaths, profile, platform, aliases, layouts: stored?.layouts ?? {} };
  return { settings, assignmentFile: file, notes };
}

async function chooseAssignment(
  out: string,
  { assignment, assignmentFile, findAssignment }: SettingChoices,
  stored: Settings | undefined,
  report: ClassReport | undefined,
  notes: string[],
): Promise<AssignmentSource> {
  if (assignment) return { assignment, file: assignmentFile };
  if (stored && stored.assignmentPaths.length > 0) {
    for (const file of stored.assignmentPaths.map((name) => path.resolve(out, name))) {
      if (!(await exists(file))) continue;
      notes.push(...(await misnamedAssignmentWarnings(path.dirname(file), path.dirname(file))));
      return { assignment: await (await import('../../assignment/load')).loadAssignment(file), file };
    }
    notes.push(
      `${stored.assignmentPaths.at(-1)} is gone, so its settings from the last grading were used. --assignment names another file.`,
    );
    return stored;
  }
  const found = (await findAssignment?.()) ?? { assignment: COURSE_ASSIGNMENT };
  if (found.file) return found;
  if (stored || !report) return stored ?? found;
  notes.push(
    'The assignment was taken from the earlier report.json, which does not hold a size of view, limits or landscapes ' +
      'of your own for the competition. If you had set those, grade again with --assignment FILE.',
  );
  return { assignment: assignmentOfReport(out, report) };
}

function assignmentOfReport(out: string, { assignment: reported }: ClassReport): Assignment {
  const { title, profile, platform, seeds, bands, rankBy, competition } = reported;
  if (!PROFILE_NAMES.includes(profile)) {
    throw new UserError(
      `${out} was graded on landscapes of your own. Name their mountain.json with --assignment FILE.`,
    );
  }
  const base = withProfile(COURSE_ASSIGNMENT, profile);
  return {
    ...base,
    title,
    platform,
    seeds,
    grading: { bands, rankBy, competition: { ...base.grading.competition, ...competition } },
  };
}

type Parts = Record<string, unknown>;

/** By the names that they have in mountain.json. */
function partsOf({ grading: { competition, ...grading }, ...rest }: Assignment): Parts {
  const { terrain, landscapes, seconds } = competition;
  return { ...rest, ...grading, competition: { landscapes, seconds }, 'the competition’s terrain': terrain };
}

function changedParts(before: Parts, now: Parts): string[] {
  return Object.keys(before).filter((part) => digestOf([before[part]]) !== digestOf([now[part]]));
}
