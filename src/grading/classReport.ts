import type { Assignment, RankKey, ScoreBand } from '../assignment/assignment';
import type { Platform } from '../terrain/randomStream';
import type { GradebookReport } from './gradebook/fillGradebook';
import type { Layout } from './intake/layouts/names';
import type { StudentResult } from './results';
import { readVersioned } from './storedFiles';

const CLASS_REPORT_FORMAT_VERSION = 1;

/** report.json. Scripts depend on it, so fields are only ever added. The key is not in it. */
export interface ClassReport {
  formatVersion: typeof CLASS_REPORT_FORMAT_VERSION;
  assignment: {
    title: string;
    profile: string;
    platform: Platform;
    seeds: string;
    bands: ScoreBand[];
    rankBy: RankKey[];
    competition: { landscapes: number; seconds: number };
  };
  students: StudentResult[];
  /** The files in the latest download that are nobody's submission. */
  ignored: string[];
  /** Of the latest download. The first release wrote neither this nor the fields below. */
  layout?: Layout;
  changes?: ClassChanges;
  gradebook?: GradebookReport;
}

/** The ids of students, by what the latest grading did with them. */
export interface ClassChanges {
  added: string[];
  updated: string[];
  /** They were graded earlier, and are not in the latest download. */
  kept: string[];
  removed: string[];
}

export function classReport(assignment: Assignment, students: StudentResult[], ignored: string[]): ClassReport {
  const { title, profile, platform, seeds } = assignment;
  const { bands, rankBy } = assignment.grading;
  const { landscapes, seconds } = assignment.grading.competition;
  return {
    formatVersion: CLASS_REPORT_FORMAT_VERSION,
    assignment: { title, profile, platform, seeds, bands, rankBy, competition: { landscapes, seconds } },
    students,
    ignored,
  };
}

export async function readClassReport(file: string): Promise<ClassReport | undefined> {
  const report = await readVersioned<ClassReport>(file, CLASS_REPORT_FORMAT_VERSION);
  return Array.isArray(report?.students) ? report : undefined;
}
