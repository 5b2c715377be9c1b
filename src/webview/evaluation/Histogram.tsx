import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { counted, formatCount } from '../../numberText';
import { formatBrief } from '../format';
import { Section } from '../parts/Section';
import { type Bin, binCalls } from './costs';

/** `calls` is as `foundCalls` gives it. Failed seeds have a bar apart, since their score is no count of calls. */
export function Histogram({ calls, failed }: { calls: Float64Array; failed: number }): VNode {
  const bins = useMemo(() => binCalls(calls), [calls]);
  const tallest = Math.max(failed, ...bins.map((bin) => bin.count));
  const bar = (count: number, fill: string): VNode => (
    <div class="bar-space" aria-hidden="true">
      {count > 0 && formatBrief(count)}
      {count > 0 && <div class={fill} style={{ '--share': count / tallest }} />}
    </div>
  );
  const areRanges = bins.some((bin) => bin.to > bin.from);
  // Brief labels serve only where they lose nothing.
  const isRound = bins.every(({ from }) => from < 1000 || from % (from < 10_000 ? 100 : 1000) === 0);
  const labelEvery = isRound ? 1 : 2;
  const areEven = new Set(bins.map(({ from, to }) => to - from)).size === 1;
  return (
    <Section
      title="Calls to find the peak"
      aside={<span class="footnote">Bars count seeds{!areEven && '. The ranges get wider'}</span>}
    >
      <ul class="histogram" aria-label="Histogram of calls">
        {bins.map((bin, index) => (
          <li key={bin.from} class="good" title={describeBin(bin)} aria-label={describeBin(bin)}>
            {bar(bin.count, 'solid')}
            <span class={areRanges ? 'tick at-edge' : 'tick'} aria-hidden="true">
              {index % labelEvery === 0 && (isRound ? formatBrief : formatCount)(bin.from)}
            </span>
          </li>
        ))}
        {failed > 0 && (
          <li class="bad apart" aria-label={`Failed: ${counted(failed, 'seed')}`}>
            {bar(failed, 'hatched')}
            <span class="tick" aria-hidden="true">
              failed
            </span>
          </li>
        )}
      </ul>
    </Section>
  );
}

function describeBin({ from, to, count }: Bin): string {
  return `${to > from ? `${formatCount(from)} to ` : ''}${counted(to, 'call')}: ${counted(count, 'seed')}`;
}
