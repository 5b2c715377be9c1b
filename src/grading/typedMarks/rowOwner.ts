import { UserError } from '../../userError';
import type { StudentResult } from '../results';
import { unguard } from '../tables/writeCsv';
import type { ClassMarks, RowVersion, TypedMarks } from './typedMarks';

export const ROW_KEY = 'row_key';

export interface RowOwner {
  id: string;
  typed: TypedMarks;
  /** The row as grading wrote it. */
  version: RowVersion;
  /** False if the row does not say which version it is, and the latest was assumed. */
  hasVersion: boolean;
}

/** Says whose row it is, and which version. It starts with a letter, so no spreadsheet makes a number or date of it. */
export function rowKey(id: string, version: number): string {
  return `v${version}:${id}`;
}

/** Undefined for a row that is nobody's, such as a total. */
export function findRowOwner(
  cell: (heading: string) => string | undefined,
  { students, marks }: { students: readonly StudentResult[]; marks: ClassMarks },
): RowOwner | undefined {
  const key = /^v(\d+):([a-z0-9-]+)$/.exec(cell(ROW_KEY)?.toLowerCase() ?? '');
  const idCell = cell('id')?.toLowerCase() ?? '';
  const [name, number] = [unguard(cell('name') ?? ''), cell('number')];
  let named = students.filter((student) => student.name === name);
  if (named.length > 1) named = named.filter((student) => student.number === number);

  // A spreadsheet turns the id 007 into 7, which is why there is a key. The first release's files have none.
  const asNumber = students.find(({ id }) => /^\d+$/.test(id) && Number(id) === Number(idCell || NaN))?.id;
  const plain = [marks.has(idCell) ? idCell : asNumber, named.length === 1 ? named[0].id : undefined];
  const claims = [key?.[2], ...(key && asNumber ? [] : plain)].filter((id) => id && marks.has(id));
  const [id] = claims;
  const typed = marks.get(id ?? '');
  if (id === undefined || !typed?.rows.length) {
    if (!key && !idCell) return undefined;
    throw new UserError(`No student of these results has the id "${key?.[2] ?? idCell.slice(0, 60)}".`);
  }
  const isRemoved = !students.some((student) => student.id === id);
  if (!isRemoved && claims.some((other) => other !== id)) {
    throw new UserError('The name and the id are of different students. Perhaps only some of the columns were sorted.');
  }
  const version = key?.[2] === id ? typed.rows[Number(key[1])] : undefined;
  return { id, typed, version: version ?? typed.rows[typed.rows.length - 1], hasVersion: version !== undefined };
}
