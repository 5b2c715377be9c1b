import type { VNode } from 'preact';
import type { HistoryPoint } from '../../history/compare';
import { counted, formatCount } from '../../numberText';
import { formatMean } from '../format';
import { Section } from '../parts/Section';

/** Where the means differ by more than this factor, an even scale would hide every change among the good runs. */
const WIDE_RANGE = 20;
const MAX_RUNS = 40;

/** The means of the last runs with the same settings. Nothing, until there are two. */
export function Trend({ trend }: { trend: HistoryPoint[] }): VNode | null {
  const runs = trend.filter(({ summary }) => summary.mean !== null).slice(-MAX_RUNS);
  if (runs.length < 2) return null;
  const means = runs.map(({ summary }) => summary.mean!);
  const [least, most] = [Math.min(...means), Math.max(...means)];
  const isLog = least > 0 && most > WIDE_RANGE * least;
  const scale = isLog ? Math.log : (mean: number): number => mean;
  const x = (index: number): string => `${(100 * index) / (runs.length - 1)}%`;
  const y = (mean: number): string =>
    most > least ? `${(100 * (scale(most) - scale(mean))) / (scale(most) - scale(least))}%` : '50%';
  const levels = most > least ? [most, least] : [least];

  return (
    <Section
      title="Trend"
      aside={
        <span class="footnote">
          Mean of the last {counted(runs.length, 'run')}
          {isLog && ', log scale'}. Lower is better
        </span>
      }
    >
      <div class="trend">
        <div class="trend-levels" aria-hidden="true">
          {levels.map((mean) => (
            <span key={mean}>{formatMean(mean)}</span>
          ))}
        </div>
        <svg role="img" aria-label={`The mean, oldest first: ${means.map(formatMean).join('; ')}`}>
          {levels.map((mean) => (
            <line key={mean} class="level" x1="0" x2="100%" y1={y(mean)} y2={y(mean)} />
          ))}
          {means.slice(1).map((mean, index) => (
            <line key={index} x1={x(index)} y1={y(means[index])} x2={x(index + 1)} y2={y(mean)} />
          ))}
          {runs.map((run, index) => (
            <circle
              key={run.id}
              class={run.summary.found === run.summary.seeds ? 'good' : 'bad'}
              cx={x(index)}
              cy={y(means[index])}
              r={run === trend.at(-1) ? 5 : 3.5}
            >
              <title>{describePoint(run)}</title>
            </circle>
          ))}
        </svg>
      </div>
      <ul class="legend">
        <li>
          <span class="dot good" /> <span>Every seed found</span>
        </li>
        <li>
          <span class="dot bad" /> <span>Some failed</span>
        </li>
      </ul>
    </Section>
  );
}

function describePoint({ time, summary }: HistoryPoint): string {
  const date = new Date(time);
  const when = `${date.toDateString()}, ${date.toTimeString().slice(0, 5)}`;
  return `${formatMean(summary.mean)}, with ${formatCount(summary.found)} of ${formatCount(summary.seeds)} found (${when})`;
}
