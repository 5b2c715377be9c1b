import type { ParScore } from '../analysis/results';
import type { Evaluation, RunList, Summary } from '../evaluation/report';
import { formatCount, formatDecimal, twoDecimals } from '../numberText';
import { EXIT, type ExitStatus } from './command';
import { styled } from './terminal';

const LONGEST_SEEDS_TEXT = 40;
export const NOTHING_RAN = 'Nothing ran. Fix the first error, then try again.';

export function exitStatusOf({ summary, runs }: Evaluation): ExitStatus {
  if (runs.length === 0) return EXIT.nothingRan;
  return summary.found === summary.seeds ? EXIT.success : EXIT.someFailed;
}

/** What was run, and under which rules. */
export function headingText({ solver, settings, summary }: Evaluation, assignmentFile?: string): string {
  const seeds =
    settings.seeds.length > LONGEST_SEEDS_TEXT ? `${settings.seeds.slice(0, LONGEST_SEEDS_TEXT)}…` : settings.seeds;
  const rules = [
    `${summary.seeds === 1 ? 'seed' : 'seeds'} ${seeds}`,
    `${settings.profile} landscapes`,
    settings.platform,
    settings.compiler === 'system' && 'your own compiler',
    assignmentFile && `set by ${assignmentFile}`,
  ];
  return `${styled('bold', solver.file)}  ${styled('dim', rules.filter(Boolean).join(', '))}`;
}

export function rowsText(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`).join('\n');
}

export function summaryText({ seeds, found, mean, median, worst, penalty }: Summary): string {
  const foundRow: [string, string] = [
    'Found',
    styled(found === seeds ? 'green' : 'red', `${formatCount(found)} of ${formatCount(seeds)}`),
  ];
  if (mean === null || median === null || worst === null) return rowsText([foundRow]);
  const rows: [string, string][] = [
    ['Score', `${styled('bold', formatDecimal(mean))}  (the mean over the seeds; lower is better)`],
    foundRow,
  ];
  if (penalty)
    rows.push([
      'Penalty',
      `${formatDecimal(penalty)} of the score comes from failed seeds. Each costs the landscape's width × height`,
    ]);
  return rowsText([...rows, ['Median', formatDecimal(median)], ['Worst', formatCount(worst)]]);
}

/** The solver's score among those of the par solvers, the best first. `seeds` are those of the par solvers. */
export function parText(own: Summary, par: ParScore[], seeds: string): string {
  const ranked = [...par, { name: 'Your solver', summary: own }]
    .flatMap(({ name, summary }) => (summary.mean === null ? [] : { name, mean: summary.mean, isOwn: summary === own }))
    .sort((a, b) => a.mean - b.mean);
  const width = Math.max(...ranked.map(({ mean }) => formatDecimal(mean).length));
  const rows = ranked.map(({ name, mean, isOwn }): [string, string] => {
    const score = formatDecimal(mean).padStart(width);
    return [name, isOwn ? styled('bold', `${score}  <-`) : score];
  });
  const notes = [...new Set(par.flatMap(({ note }) => note ?? []))].map((note) => styled('dim', `  ${note}`));
  return [`Par: the scores of other solvers on seeds ${seeds}`, rowsText(rows), ...notes].join('\n');
}

/** What the course's `performance_eval` prints. */
export function* courseLines(runs: RunList, { mean }: Summary): Iterable<string> {
  for (const { seed, peak, outcome, score } of runs) {
    if (outcome !== 'skipped') yield `Attempt ${seed} peak at ${peak.y}-${peak.x}, found in ${score} tries\n`;
  }
  if (mean !== null) yield `Performance results: ${twoDecimals(mean)}\n`;
}
