import { twoDecimals } from '../../words';
import { RUBRIC } from '../marks/rubric';
import { competitionScores } from '../ranking';
import type { StudentResult } from '../results';

type Cell = string | number | null | undefined;
type Column = [heading: string, cell: (student: StudentResult) => Cell];

/** Without it Excel reads the file in the system's code page, and garbles accents. */
const BYTE_ORDER_MARK = '\uFEFF';

const decimals = (value: number | null | undefined): Cell => (typeof value === 'number' ? twoDecimals(value) : null);

const COLUMNS: Column[] = [
  ['name', ({ name }) => name],
  ['number', ({ number }) => number],
  ['status', ({ status }) => status],
  ['late', ({ late }) => (late ? 'late' : null)],
  ['course_mean', ({ course }) => decimals(course?.mean)],
  ['course_found', ({ course }) => course?.found],
  ['rank', ({ rank }) => rank],
  [
    'competition_failures_percent',
    ({ competition }) => decimals(competition && competitionScores(competition).failures),
  ],
  ['competition_mean', ({ competition }) => decimals(competition?.meanFound)],
  ['competition_worst', ({ competition }) => competition?.worstFound],
  ...RUBRIC.map(({ id }, index): Column => [id.replaceAll('-', '_'), ({ marks }) => marks?.items[index].points]),
  ['points_awarded', ({ marks }) => marks?.awarded],
  ['points_undecided', ({ marks }) => marks?.undecided],
  ['flags', ({ marks }) => marks?.flags.join(' ')],
  ['note', ({ note }) => note],
  ['findings', ({ findings }) => [...new Set(findings.map(({ code }) => code))].join(' ')],
  ['alias', ({ alias }) => alias],
  ['id', ({ id }) => id],
];

export function gradesCsv(students: readonly StudentResult[]): string {
  const headings = COLUMNS.map(([heading]) => heading);
  const rows = students.map((student) => COLUMNS.map(([, cell]) => cell(student)));
  return BYTE_ORDER_MARK + [headings, ...rows].map((row) => `${row.map(csvField).join(',')}\r\n`).join('');
}

/** An apostrophe keeps text from becoming a formula, also after a semicolon, where some countries' Excel splits. */
function csvField(cell: Cell): string {
  const oneLine = String(cell ?? '').replace(/\s+/g, ' ');
  const text = oneLine.replace(/(^|;)(?=[ "]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
