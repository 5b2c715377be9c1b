import path from 'node:path';
import type { GradedClass } from '../grading/gradeClass';
import { OUTPUT_FILES } from '../grading/outFolder';
import { competitionText, meanText } from '../grading/output/scoreText';
import { type Marks, type RubricItem, STATUS_WORDS, type StudentResult } from '../grading/results';
import { counted, formatCount } from '../numberText';
import { rowsText } from './reportText';
import { paragraph, styled } from './terminal';

const LONGEST_NAME = 32;
const NAME_COLUMN = 1;
const HEADINGS = ['Rank', 'Name', 'Course mean', 'Failures', 'Mean calls', 'Points'];

export function classText(graded: GradedClass, out: string, assignmentFile?: string): string {
  const { report, reused, notes, gradebookNotes, uploads } = graded;
  const { students, assignment } = report;
  const ranked = students.filter(({ rank }) => rank).sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  const facts = [
    `${formatCount(ranked.length)} ran`,
    reused > 0 && `${formatCount(reused)} unchanged`,
    `${assignment.profile} landscapes`,
    assignmentFile && `set by ${assignmentFile}`,
  ];
  const remarks = students.flatMap(remarksOn);
  const file = (name: string): string => path.join(out, name);
  return [
    `${styled('bold', counted(students.length, 'student'))}  ${styled('dim', facts.filter(Boolean).join(', '))}`,
    notes.map((note) => paragraph(note)).join('\n'),
    ranked.length > 0 && tableText([HEADINGS, ...ranked.map(cellsOf)]),
    ranked.length > 0 &&
      paragraph(
        `Rank, failures and mean calls are from the competition on ${counted(assignment.competition.landscapes, 'hidden landscape')}.` +
          (ranked.some(({ marks }) => marks?.undecided)
            ? ' Points in brackets are for you to decide: type them into grades.csv, then run this command again.'
            : '') +
          (assignment.bands.length === 0
            ? ' To award the 15 for performance, set grading.bands in mountain.json.'
            : ''),
      ),
    remarks.length > 0 && [styled('bold', 'To look at'), ...remarks].join('\n'),
    gradebookNotes.length > 0 &&
      [styled('bold', 'Gradebook'), ...gradebookNotes.map((note) => paragraph(note, '  '))].join('\n'),
    rowsText([
      [file(OUTPUT_FILES.grades), 'The marks. Points and comments that you type here are kept.'],
      [file(OUTPUT_FILES.feedback), 'A page for each student.'],
      ...uploads.map((name): [string, string] => [file(name), 'To upload to your platform.']),
      [file(OUTPUT_FILES.leaderboard), 'The one file to publish.'],
      [file(OUTPUT_FILES.key), 'Keep this file, and do not give it to students.'],
    ]),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function cellsOf({ rank, name, course, competition, marks }: StudentResult): string[] {
  const { failures = '', mean = '' } = competition ? competitionText(competition) : {};
  const shortName = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
  const points = `${marks?.awarded}${marks?.undecided ? ` (+${marks.undecided})` : ''}`;
  return [String(rank), shortName, meanText(course?.mean ?? null), failures, mean, points];
}

function tableText(rows: string[][]): string {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    column === NAME_COLUMN ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  const [headings, ...lines] = rows.map((row) => `  ${row.map(padded).join('  ')}`);
  return [styled('dim', headings), ...lines].join('\n');
}

function remarksOn({ name, status, note, marks }: StudentResult): string[] {
  const trouble = status === 'graded' ? note : `${STATUS_WORDS[status]}. ${note}`;
  return [trouble ?? [], marks?.flags ?? []].flat().map((remark) => paragraph(`${name}: ${remark}`, '  '));
}

export function marksText({ items, awarded, undecided, maxPoints, flags }: Marks): string {
  const open = undecided > 0 ? `, and up to ${undecided} more that a marker decides by reading the code` : '';
  return [
    items.map(itemText).join('\n'),
    `${styled('bold', `${awarded} of ${maxPoints} points`)}${open}.`,
    ...flags.map((flag) => paragraph(`The marker would be told: ${flag}`)),
  ].join('\n\n');
}

function itemText({ title, points, maxPoints, evidence }: RubricItem): string {
  const color = points === null ? 'yellow' : points === maxPoints ? 'green' : 'red';
  const score = `${String(points ?? '?').padStart(4)} / ${String(maxPoints).padEnd(4)}`;
  return `${styled(color, score)}${title}\n${styled('dim', paragraph(evidence, ' '.repeat(score.length)))}`;
}
