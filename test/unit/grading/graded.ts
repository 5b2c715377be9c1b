import fs from 'node:fs';
import path from 'node:path';
import { type Assignment, COURSE_ASSIGNMENT, type GradingRules } from '../../../src/assignment/assignment';
import type { Engine } from '../../../src/evaluation/engine';
import type { EvaluationRequest } from '../../../src/evaluation/request';
import { gradeClass, type GradingJob, type GradingOptions } from '../../../src/grading/gradeClass';
import { engine } from '../../support/engine';
import { folderWith, writeInto } from '../../support/folders';
import { parseCsv, sample } from './support';

export const BANDS = [
  { mean: 5, points: 15 },
  { mean: 20, points: 12 },
  { mean: 400, points: 6 },
  { mean: 10000, points: 2 },
];

export function assignmentWith(rules: Partial<GradingRules> = {}, landscapes = 20): Assignment {
  const { grading, limits } = COURSE_ASSIGNMENT;
  return {
    ...COURSE_ASSIGNMENT,
    // Far fewer than usual, so that a hang is known sooner.
    limits: { ...limits, steps: 1_000_000 },
    grading: { ...grading, bands: BANDS, competition: { ...grading.competition, landscapes }, ...rules },
  };
}

/** For tests that are not about the course's scores. */
export const QUICK: Assignment = { ...assignmentWith({}, 10), seeds: '0-9' };

/** The shared engine, with some settings of every evaluation changed. */
export function engineWith(settings: (request: EvaluationRequest) => Partial<EvaluationRequest>): Engine {
  const evaluate: Engine['evaluate'] = (request, options) =>
    engine.evaluate({ ...request, ...settings(request) }, options);
  return Object.create(engine, { evaluate: { value: evaluate } });
}

/** Saves a second build of each solver, for tests that are not about faults in memory. */
export const uncheckedEngine = engineWith(() => ({ unchecked: true }));

/** Grades a class, and gives ways to read what came of it. An empty `out` gets a fixed key, so that a test repeats. */
export async function grade(job: GradingJob, options: GradingOptions & { engine?: Engine } = {}) {
  if (fs.existsSync(job.out) && fs.readdirSync(job.out).length === 0) {
    writeInto(job.out, 'secret-key.json', keyFile('fixed')['secret-key.json']);
  }
  const graded = await gradeClass(options.engine ?? uncheckedEngine, { assignment: QUICK, ...job }, options);
  const { report, reused, notes, gradebookNotes } = graded;
  const { students } = report;
  const read = (...names: string[]) => fs.readFileSync(path.join(job.out, ...names), 'utf8');
  const student = (name: string) => students.find((other) => other.name === name)!;
  const told = [...notes, ...gradebookNotes].join('\n');
  return { report, students, student, reused, told, read, rows: parseCsv(read('grades.csv')) };
}

export type Graded = Awaited<ReturnType<typeof grade>>;

export const keyFile = (key: string) => ({ 'secret-key.json': JSON.stringify({ formatVersion: 1, key }) });

let cached: Promise<string> | undefined;

/** An empty results folder whose cache has strider.c, climber.c and peeks.c as gradient_sol.c, so that they need not run. */
export async function warmResults() {
  cached ??= (async () => {
    const files = ['strider', 'climber', 'peeks'].map((name) => [`${name}/gradient_sol.c`, sample(`${name}.c`)]);
    const out = folderWith(keyFile('warm'));
    await grade({ submissions: folderWith(Object.fromEntries(files)), out });
    return out;
  })();
  const out = folderWith(keyFile('warm'));
  fs.cpSync(path.join(await cached, 'cache'), path.join(out, 'cache'), { recursive: true });
  return out;
}

/** Changes cells of grades.csv by the student's name and the heading, as a marker would. */
export function typeInto(out: string, changes: Record<string, Record<string, string>>) {
  const file = path.join(out, 'grades.csv');
  const rows = parseCsv(fs.readFileSync(file, 'utf8')).map((row) => ({ ...row, ...changes[row.name] }));
  fs.writeFileSync(file, csvOf(rows));
}

export function csvOf(rows: Record<string, string>[], delimiter = ',') {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const lines = [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? ''))];
  return `\ufeff${lines.map((cells) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter)}\r\n`).join('')}`;
}
