import type { VNode } from 'preact';
import type { Summary } from '../../evaluation/report';
import type { ParScore } from '../../analysis/results';
import { formatMean, formatShare } from '../format';

interface ParTableProps {
  par: ParScore[];
  /** The student's own score, to rank among the others. */
  own?: Summary;
}

/** A score is a dot on a scale, since a bar would make the worst solver look like the winner. */
export function ParTable({ par, own }: ParTableProps): VNode {
  const rows: ParScore[] = own ? [...par, { name: 'Your solver', summary: own }] : par;
  const ranked = rows.toSorted((a, b) => (a.summary.mean ?? Infinity) - (b.summary.mean ?? Infinity));
  const worst = Math.log(Math.max(2, ...rows.map((row) => row.summary.mean ?? 0)));
  const notes = [...new Set(ranked.flatMap(({ note }) => note ?? []))];
  const markOf = (note: string): string => '*'.repeat(notes.indexOf(note) + 1);
  return (
    <>
      <table class="table par" aria-label="Par scores">
        <thead>
          <tr>
            <th scope="col">Solver, best first</th>
            <th scope="col" class="number">
              Found
            </th>
            <th scope="col" class="number">
              Mean
            </th>
            <th scope="col" class="scale-cell">
              <span class="scale-ends" title="Each step to the right multiplies the mean (a log scale)">
                <span>← better</span> <span>worse →</span>
              </span>
            </th>
          </tr>
        </thead>
        <tbody>
          {ranked.map(({ name, summary, note }) => (
            <tr key={name} aria-current={summary === own || undefined}>
              <th scope="row">
                {name}
                {note && markOf(note)}
              </th>
              <td class="number">{formatShare(summary.found, summary.seeds)}</td>
              <td class="number">{formatMean(summary.mean)}</td>
              <td class="scale-cell">
                {summary.mean !== null && (
                  <div class="scale" style={{ '--place': Math.log(Math.max(1, summary.mean)) / worst }} />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {notes.map((note) => (
        <p key={note} class="footnote">
          {markOf(note)} {note}
        </p>
      ))}
    </>
  );
}
