import { UserError } from '../../userError';
import { headingKey, readTable, type Table, type TableRow } from './readTable';
import { oneLine, unguard } from './writeCsv';

export type GradebookPlatform = 'canvas' | 'moodle' | 'blackboard' | 'brightspace';

export interface Person {
  name: string;
  /** The number or username that the platform knows the student by. */
  number?: string;
  email?: string;
  /** Every number, username and email address in the row. */
  identifiers: string[];
  /** As a spreadsheet numbers it. */
  row: number;
}

export interface ClassList {
  /** Missing for a list that is no platform's gradebook. */
  platform?: GradebookPlatform;
  people: Person[];
  table: Table;
}

/** Headings, as `headingKey` writes them. The most exact come first. */
const HEADINGS = {
  name: ['student', 'fullname', 'name', 'studentname', 'displayname'],
  firstName: ['firstname', 'givenname', 'forename', 'first'],
  lastName: ['lastname', 'surname', 'familyname', 'last'],
  email: ['email', 'emailaddress', 'studentemail', 'mail'],
  number: [
    ...['identifier', 'id', 'orgdefinedid', 'username', 'number', 'studentnumber', 'studentno', 'studentid'],
    ...['idnumber', 'sid', 'userid', 'login', 'sisuserid', 'sisloginid', 'integrationid', 'githubusername'],
  ],
};

/** Rows that platforms and people put among the students. */
const NOT_A_STUDENT = /^(points possible|student, test|test student|totals?|sum|average|mean)\W*$|_previewuser$/i;

/** Reads who is who in a gradebook of Canvas, Moodle, Blackboard or Brightspace, or in a plain list of a class. */
export function parseClassList(contents: Uint8Array, fileName: string): ClassList {
  // A title above the table can look like a heading, so a single known heading is the last resort.
  const table =
    readTable(contents, fileName, (headings) => platformOf(headings) !== undefined) ??
    readTable(contents, fileName, (headings) => knownHeadings(headings) >= 2) ??
    readTable(contents, fileName, (headings) => knownHeadings(headings) >= 1);
  if (!table) {
    throw new UserError(
      `${fileName} has no row of headings that says who is who. Use the gradebook as Canvas, Moodle, Blackboard or ` +
        'Brightspace exports it, or a list with headings such as "name", "number" and "email".',
    );
  }
  const platform = platformOf(table.headings);
  const columns = columnsOf(table, platform);
  const people = table.rows.flatMap((row) => personIn(row, columns, platform) ?? []);
  if (people.length === 0) throw new UserError(`${fileName} has no students below its headings.`);
  refuseRepeats(people, fileName);
  return { platform, people, table };
}

function knownHeadings(headings: string[]): number {
  const known = Object.values(HEADINGS).flat();
  return headings.filter((heading) => known.includes(headingKey(heading))).length;
}

function platformOf(headings: string[]): GradebookPlatform | undefined {
  const keys = headings.map(headingKey);
  const has = (key: string): boolean => keys.includes(key);
  if (has('orgdefinedid') || has('endoflineindicator')) return 'brightspace';
  if (has('student') && has('id') && (has('section') || keys.some((key) => /\d$|^sis/.test(key)))) return 'canvas';
  if (has('username') && (has('availability') || keys.some((key) => key.includes('totalpts')))) return 'blackboard';
  return (has('identifier') && has('grade')) || moodleGradeColumn(headings) >= 0 ? 'moodle' : undefined;
}

/** Moodle's headings follow the site's language, but "Grade" comes again in "Last modified (grade)". */
export function moodleGradeColumn(headings: string[]): number {
  const inBrackets = headings.flatMap((heading) => /\(([^()]+)\)$/.exec(heading.normalize('NFKC'))?.[1] ?? []);
  if (inBrackets.length === 0 || headings.length < 3) return -1;
  return headings.findIndex((heading) => heading !== '' && inBrackets.map(headingKey).includes(headingKey(heading)));
}

type Columns = Record<keyof typeof HEADINGS, number[]>;

function columnsOf({ headings, rows }: Table, platform: GradebookPlatform | undefined): Columns {
  const keys = headings.map(headingKey);
  const find = (wanted: string[]): number[] => wanted.map((key) => keys.indexOf(key)).filter((column) => column >= 0);
  const columns = Object.fromEntries(Object.entries(HEADINGS).map(([part, wanted]) => [part, find(wanted)])) as Columns;
  if (platform !== 'moodle' || keys.includes('identifier')) return columns;
  // In another language only the order tells: the identifier, then the name and the address, unless marking is blind.
  const email = rows[0]?.cells.findIndex((cell) => /^\S+@\S+$/.test(cell)) ?? -1;
  const hasNames = email > 1 || moodleGradeColumn(headings) > 2;
  return { ...columns, number: [0], name: hasNames ? [1] : [], email: email < 0 ? [] : [email] };
}

function personIn(row: TableRow, columns: Columns, platform: GradebookPlatform | undefined): Person | undefined {
  const cells = (part: keyof Columns): string[] =>
    columns[part].map((column) => oneLine(unguard(row.cells[column]))).filter(Boolean);
  const numbers = cells('number').map(plainNumber).filter(Boolean);
  if (platform === 'moodle' && numbers.length > 0) numbers[0] = /\d+$/.exec(numbers[0].normalize('NFKC'))?.[0] ?? '';
  const [email] = cells('email');
  const [[first], [last], [whole]] = [cells('firstName'), cells('lastName'), cells('name')];
  const written = first && last ? `${first} ${last}` : (whole ?? first ?? last);
  const identifiers = [...numbers, email].filter(Boolean);
  const label = identifiers.length === 0 || platform === 'canvas' ? written : undefined;
  if ([label, ...numbers].some((text) => NOT_A_STUDENT.test(text ?? ''))) return undefined;
  // Canvas has rows of settings under its headings, and they have no ID.
  if (platform && identifiers.length === 0) return undefined;
  const name = platform === 'canvas' ? written?.replace(/^([^,]+), ([^,]+)$/, '$2 $1') : written;
  const fallback = platform === 'moodle' ? cells('number')[0] : identifiers[0];
  if (!name && !fallback) return undefined;
  return { name: name ?? fallback, number: numbers[0] || undefined, email, identifiers, row: row.number };
}

/** Brightspace puts # before each. A spreadsheet may add an apostrophe, decimals or separators of thousands. */
function plainNumber(cell: string): string {
  const plain = cell.replace(/^['#]/, '').replace(/^(\d+)[.,]00?$/, '$1');
  return /^\d{1,3}([ ,.]\d{3})+$/.test(plain) ? plain.replace(/\D/g, '') : plain;
}

function refuseRepeats(people: Person[], fileName: string): void {
  const rows = new Map<string, number>();
  for (const { number, email, row } of people) {
    const identifier = number ?? email;
    if (identifier === undefined) continue;
    if (/^\d[.,]\d+e\+\d+$/i.test(identifier)) {
      throw new UserError(
        `${fileName}, row ${row}: A spreadsheet has shortened the student's number to ${identifier}. ` +
          'Export the file again, and use it without saving it in a spreadsheet.',
      );
    }
    const earlier = rows.get(identifier.toLowerCase());
    if (earlier) throw new UserError(`${fileName}, row ${row}: ${identifier} is also in row ${earlier}. Remove one.`);
    rows.set(identifier.toLowerCase(), row);
  }
}
