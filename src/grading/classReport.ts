import type { Assignment, RankKey, ScoreBand } from '../assignment/assignment';
import type { Platform } from '../terrain/randomStream';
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
  /** The course's own files, where they lay among the submissions. */
  ignored: string[];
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
