import { UserError } from '../../userError';
import { MAX_POINTS } from '../automaticMarks/scheme';
import { type ClassList, moodleGradeColumn } from '../tables/classList';
import { headingKey, parseDecimal } from '../tables/readTable';

export interface MarkColumn {
  index: number;
  heading: string;
  /** The heading without what the platform adds. */
  title: string;
  maxPoints?: number;
}

/** The lecturer must say which of these headings is the one. */
export class UnclearColumnError extends UserError {
  constructor(
    problem: string,
    readonly headings: string[],
  ) {
    super(`${problem}. Choose one with --gradebook-column: ${headings.map((heading) => `"${heading}"`).join(', ')}.`);
  }
}

/** The headings of the columns that take a mark. Totals that the platform adds up have other forms. */
const HEADING_FORMS = {
  canvas: /^(?<title>.+?)\s*\(\d+\)$/,
  blackboard: /^(?<title>.+?)\s*\[Total[ _]Pts:\s*(?<max>[\d.,]+)[^\]]*\]/i,
  brightspace: /^(?<title>.+?)[ _]Points[ _]Grade(?:.*MaxPoints:\s*(?<max>[\d.,]+))?/i,
  plain: /^(?<title>(final[ _])?(grade|mark|points|score))$/i,
};

/** The column for this assignment's marks. `wanted` is the lecturer's choice: its heading, or a part of it. */
export function findMarkColumn(list: ClassList, assignmentTitle: string, wanted?: string): MarkColumn {
  const { fileName, headings, rows } = list.table;
  const columns = markColumnsOf(list);
  const all = headings.map(
    (heading, index) => columns.find((column) => column.index === index) ?? { index, heading, title: heading },
  );
  const key = headingKey(wanted ?? assignmentTitle);
  const hasTitle = ({ title, heading }: MarkColumn): boolean =>
    [title, heading].some((text) => headingKey(text) === key);
  const mentions = ({ heading }: MarkColumn): boolean => headingKey(heading).includes(key.replace(/^the(?=.{4})/, ''));
  const studentRows = new Set(list.people.map(({ row }) => row));
  const isEmpty = ({ index }: MarkColumn): boolean =>
    rows.every(({ number, cells }) => !studentRows.has(number) || parseDecimal(cells[index]) === undefined);
  const guesses =
    wanted === undefined
      ? [
          columns,
          all.filter(hasTitle),
          columns.filter(mentions),
          columns.filter((column) => column.maxPoints === MAX_POINTS && isEmpty(column)),
        ]
      : [all.filter(hasTitle), columns.filter(mentions)];
  const found = guesses.find((some) => some.length === 1);
  if (found) return found[0];

  const choices = (columns.length > 0 ? columns : all).map(({ heading }) => heading).filter(Boolean);
  const unclear =
    columns.length > 0
      ? 'It is unclear which column is for the marks'
      : 'No column seems to be for the marks, so you may need to add one';
  const problem = wanted === undefined ? unclear : `No single column is named "${wanted}"`;
  throw new UnclearColumnError(`${fileName}: ${problem}`, choices);
}

function markColumnsOf({ platform, table: { headings, rows } }: ClassList): MarkColumn[] {
  if (platform === 'moodle') {
    const english = headings.map(headingKey).indexOf('grade');
    const index = english < 0 ? moodleGradeColumn(headings) : english;
    // "Maximum Grade" follows "Grade", in any language.
    const maximum = english < 0 ? index + 1 : headings.map(headingKey).indexOf('maximumgrade');
    return [
      {
        index,
        heading: headings[index],
        title: headings[index],
        maxPoints: parseDecimal(rows[0].cells[maximum] ?? ''),
      },
    ];
  }
  const possible = rows.find(({ cells }) => cells.some((cell) => headingKey(cell) === 'pointspossible'));
  return headings.flatMap((heading, index) => {
    const parts = HEADING_FORMS[platform ?? 'plain'].exec(heading.normalize('NFKC'))?.groups;
    return parts
      ? [{ index, heading, title: parts.title, maxPoints: parseDecimal(parts.max ?? possible?.cells[index] ?? '') }]
      : [];
  });
}
