import { groupBy } from '../groupBy';
import type { Item } from './items';
import type { Upload } from './layouts/layout';
import type { Layout } from './layouts/names';

/** Who a student is, and what the download says about their work. */
export interface StudentDetails {
  name: string;
  /** What the learning platform knows the student by. */
  number?: string;
  email?: string;
  late: boolean;
  /** The submission's names in the download. */
  origins: string[];
  /** Missing for a student from the first release's results. */
  layout?: Layout;
  /** The lab that the whole download was named after, if any. */
  lab?: string;
  /** Of the latest attempt. Within one layout, it is higher for a later one. */
  order?: number;
  /** The name by which Canvas or Moodle gives a feedback page to this student. */
  feedbackName?: string;
}

/** What one student handed in, not yet read. */
export interface Submission extends StudentDetails {
  /** The latest first. */
  attempts: Item[][];
}

/** Joins the uploads of one student. */
export function submissionOf(uploads: Upload[], layout: Layout): Submission {
  const latestFirst = uploads.toSorted((a, b) => (b.order ?? 0) - (a.order ?? 0));
  const [{ name, number, email, order }] = latestFirst;
  return {
    name: printable(name),
    number: number && printable(number),
    email,
    late: uploads.some(({ late }) => late),
    origins: [...new Set(latestFirst.map(({ origin }) => origin))],
    layout,
    order,
    feedbackName: latestFirst.find(({ feedbackName }) => feedbackName)?.feedbackName,
    attempts: [...groupBy(latestFirst, (upload) => upload.order).values()].map((own) =>
      own.flatMap(({ items }) => items),
    ),
  };
}

export function inOrderOfName<Student extends Pick<StudentDetails, 'name'> & { origins?: string[] }>(
  students: readonly Student[],
): Student[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return students.toSorted((a, b) => compare(a.name, b.name) || compare(a.origins?.[0] ?? '', b.origins?.[0] ?? ''));
}

/** Control characters would move a terminal's cursor, or turn the rest of a row around. */
function printable(name: string): string {
  return name.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim() || '(no name)';
}
