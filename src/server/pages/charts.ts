// Means differ by factors of a hundred, so both charts have a logarithmic scale. Lower is better.
import type { ParScore } from '../../analysis/results';
import { type Markup, markup } from '../../grading/output/html';
import { formatCount, formatDecimal } from '../../numberText';
import type { Standing } from '../store/standings';
import { time } from './layout';

type Trend = Standing['trend'];

export interface Series {
  name: string;
  trend: Trend;
}

const SPARK = { width: 88, height: 26, margin: 4 };
/** In percent of the chart, so that it fits any width and its text keeps one size. */
const PLOT = { left: 0, lastEntry: 92, right: 100, top: 6, bottom: 95 };
/** Labels that are closer than this, in percent, would overlap. */
const LABEL_GAP = 6;

/** Maps the range of `values` to `from` to `to`, or to the middle where they are all equal. */
function scale(values: number[], from: number, to: number): (value: number) => number {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return (value) => Number((from + (to - from) * (most > least ? (value - least) / (most - least) : 0.5)).toFixed(1));
}

/** A solver can return the peak without a call, and 0 has no logarithm. */
function logOf(mean: number): number {
  return Math.log10(Math.max(1, mean));
}

/** One step for each entry that was the student's best. */
export function sparkline(trend: Trend): Markup | false {
  if (trend.length === 0) return false;
  const { width, height, margin } = SPARK;
  const y = scale(
    trend.map(({ mean }) => logOf(mean)),
    height - margin,
    margin,
  );
  const step = (width - 2 * margin) / Math.max(1, trend.length - 1);
  const points = trend.map(({ mean }, index) => [
    Math.round(width - margin - (trend.length - 1 - index) * step),
    y(logOf(mean)),
  ]);
  const [endX, endY] = points[points.length - 1];
  return markup`<svg width="${width}" height="${height}" role="img"><title>Mean calls: ${trend.map(({ mean }) => formatDecimal(mean)).join(', then ')}</title><polyline points="${points.join(' ')}"/><circle cx="${endX}" cy="${endY}" r="3"/></svg>`;
}

/** The mean of each student's best entry over time, against the par scores. */
export function trendChart(
  allSeries: Series[],
  par: ParScore[],
  heading: string = 'The leaders over time',
): Markup | false {
  const series = allSeries.filter(({ trend }) => trend.length > 0);
  if (series.length === 0) return false;
  const times = series.flatMap(({ trend }) => trend.map(({ at }) => at));
  const marks = par.flatMap(({ name, summary: { meanFound } }) =>
    meanFound === null ? [] : { name, mean: meanFound },
  );
  const logs = [...series.flatMap(({ trend }) => trend), ...marks].map(({ mean }) => logOf(mean));
  const x = scale(times, PLOT.left + 2, PLOT.lastEntry);
  const y = scale(logs, PLOT.bottom, PLOT.top);
  const yOf = (mean: number): number => y(logOf(mean));

  const powers = [1, 10, 100, 1000, 10_000, 100_000].filter(
    (mean) => yOf(mean) >= 0 && yOf(mean) <= 100 && yOf(mean) !== yOf(mean * 10),
  );
  const grid = powers.map(
    (mean) =>
      markup`${level(yOf(mean), 'grid')}<text class="tick" x="-6" y="${yOf(mean)}%">${formatCount(mean)}</text>`,
  );
  const legend = series.map(({ name }, index) => markup`<li class="series-${index}"><bdi>${name}</bdi></li>`);
  return markup`<figure class="card chart"><figcaption><h2>${heading}</h2><p class="muted">Mean calls of the best entry. Lower is better.</p></figcaption>
<svg role="img" aria-label="${heading}">${grid}${parLines(marks, yOf)}${series.map((one, index) => steps(one, index, x, yOf)).reverse()}</svg>
<p class="axis muted">${time(new Date(Math.min(...times)))}${times.length > 1 && time(new Date(Math.max(...times)))}</p>
${series.length > 1 && markup`<ul class="legend">${legend}</ul>`}
</figure>`;
}

function level(y: number, kind: string): Markup {
  return markup`<line class="${kind}" x1="${PLOT.left}%" x2="${PLOT.right}%" y1="${y}%" y2="${y}%"/>`;
}

/** Par scores that are nearly equal share a label. */
function parLines(marks: { name: string; mean: number }[], yOf: (mean: number) => number): Markup[] {
  const labels: { y: number; names: string[] }[] = [];
  for (const { name, mean } of marks.toSorted((a, b) => b.mean - a.mean)) {
    const last = labels.at(-1);
    if (last && yOf(mean) - last.y < LABEL_GAP) last.names.push(name);
    else labels.push({ y: yOf(mean), names: [name] });
  }
  return [
    ...marks.map(({ mean }) => level(yOf(mean), 'par')),
    ...labels.map(
      ({ y, names }) => markup`<text class="par" x="${PLOT.right}%" y="${y}%" dy="-5">${names.join(', ')}</text>`,
    ),
  ];
}

function steps(
  { name, trend }: Series,
  index: number,
  x: (at: number) => number,
  yOf: (mean: number) => number,
): Markup {
  const parts = trend.map(({ at, mean }, point) => {
    const next = trend[point + 1];
    const [from, to, y] = [x(at), next ? x(next.at) : PLOT.right, yOf(mean)];
    return markup`<line x1="${from}%" x2="${to}%" y1="${y}%" y2="${y}%"/>${
      next && markup`<line x1="${to}%" x2="${to}%" y1="${y}%" y2="${yOf(next.mean)}%"/>`
    }<circle cx="${from}%" cy="${y}%" r="3.5"><title>${name}: ${formatDecimal(mean)}</title></circle>`;
  });
  return markup`<g class="series-${index}">${parts}</g>`;
}
