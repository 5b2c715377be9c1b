import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Hunt } from '../../analysis/results';
import { counted, formatCount } from '../../numberText';
import { formatShare } from '../format';
import { Section } from '../parts/Section';
import { describeWorstRegion, failureRate } from './failureRegions';

/** Even one failure among thousands of runs must show. */
const FAINTEST = 0.15;

/** Where the peak was in the failed runs, with every landscape stretched to one square. */
export function FailureMap({ spots }: { spots: Hunt['blindSpots'] }): VNode {
  const [pointedAt, setPointedAt] = useState<number>();
  const bins = spots.runs.map((runs, index) => ({ runs, failures: spots.failures[index] }));
  const worst = bins.reduce((most, bin) => (failureRate(bin) > failureRate(most) ? bin : most));
  const pointed = pointedAt === undefined ? undefined : bins[pointedAt];
  const readout = pointed
    ? `${formatCount(pointed.failures)} of ${counted(pointed.runs, 'seed')} failed here`
    : 'Where the peak was in failed runs';
  const verdict = describeWorstRegion(spots);
  return (
    <Section title="Blind spots" aside={<span class="readout">{readout}</span>}>
      <div class="blind-spots">
        <div class="spot-frame">
          <span class="spot-axis across">column (x) →</span>
          <span class="spot-axis down">row (y) →</span>
          <div
            class="spots bad"
            role="img"
            aria-label={`Map of failures. ${verdict}`}
            style={{ '--side': spots.side }}
            onPointerLeave={() => setPointedAt(undefined)}
          >
            {bins.map((bin, index) => (
              <div
                key={index}
                class={bin.failures > 0 ? 'spot failing' : 'spot'}
                style={{ '--heat': FAINTEST + ((1 - FAINTEST) * failureRate(bin)) / failureRate(worst) }}
                onPointerEnter={() => setPointedAt(index)}
              />
            ))}
          </div>
        </div>
        <div class="section">
          <p>{verdict}</p>
          <p class="footnote">Each landscape is stretched to this square, with row 0 and column 0 at the top left.</p>
          <ul class="legend" aria-label="Legend">
            <li>
              <span class="spot" />
              <span>No failures</span>
            </li>
            <li class="bad">
              {[FAINTEST, 0.55, 1].map((heat) => (
                <span key={heat} class="spot failing" style={{ '--heat': heat }} />
              ))}
              <span>Up to {formatShare(worst.failures, worst.runs)} failed</span>
            </li>
          </ul>
        </div>
      </div>
    </Section>
  );
}
