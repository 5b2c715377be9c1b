import fs from 'node:fs';
import path from 'node:path';
import { type Assignment, COURSE_ASSIGNMENT, type GradingRules } from '../../../src/assignment/assignment';
import { gradeClass, type GradingJob, type GradingOptions } from '../../../src/grading/gradeClass';
import { engine } from '../../support/engine';
import { parseCsv } from './support';

export const BANDS = [
  { mean: 5, points: 15 },
  { mean: 20, points: 12 },
  { mean: 400, points: 6 },
  { mean: 10000, points: 2 },
];

export function assignmentWith(rules: Partial<GradingRules> = {}, landscapes = 100): Assignment {
  const { grading, limits } = COURSE_ASSIGNMENT;
  return {
    ...COURSE_ASSIGNMENT,
    // A tenth of the usual, so that a hang is known sooner.
    limits: { ...limits, steps: limits.steps / 10 },
    grading: { ...grading, bands: BANDS, competition: { ...grading.competition, landscapes }, ...rules },
  };
}

/** Grades a class, and gives ways to read what came of it. */
export async function grade(job: Omit<GradingJob, 'assignment'> & Partial<GradingJob>, options: GradingOptions = {}) {
  const { report, reused, notice } = await gradeClass(engine, { assignment: assignmentWith(), ...job }, options);
  const { students } = report;
  const read = (...names: string[]) => fs.readFileSync(path.join(job.out, ...names), 'utf8');
  const student = (name: string) => students.find((other) => other.name === name)!;
  return { students, student, reused, notice, read, rows: parseCsv(read('grades.csv')) };
}

export type Graded = Awaited<ReturnType<typeof grade>>;

export const keyFile = (key: string) => ({ 'secret-key.json': JSON.stringify({ formatVersion: 1, key }) });
