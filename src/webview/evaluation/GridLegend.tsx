import type { VNode } from 'preact';
import type { RunResult } from '../../evaluation/report';
import { OUTCOMES } from '../../oracle/score';
import { counted, formatCount } from '../../numberText';
import { Icon } from '../parts/Icon';
import { OUTCOME_ICONS, OUTCOME_NAMES } from '../parts/outcome';

export function GridLegend({ runs, calls }: { runs: RunResult[]; calls: Float64Array }): VNode {
  const [least, most] = [calls[0], calls[calls.length - 1]];
  const others = OUTCOMES.filter((outcome) => outcome !== 'found')
    .map((outcome) => ({ outcome, count: runs.filter((run) => run.outcome === outcome).length }))
    .filter(({ count }) => count > 0);
  return (
    <ul class="legend" aria-label="Legend">
      {calls.length > 0 && (
        <li>
          {(most > least ? [0, 0.5, 1] : [0]).map((cost) => (
            <span key={cost} class="seed found" style={{ '--cost': cost }} />
          ))}
          <span>
            {formatCount(calls.length)} found, in {most > least && `${formatCount(least)} to `}
            {counted(most, 'call')}
          </span>
        </li>
      )}
      {others.map(({ outcome, count }) => (
        <li key={outcome}>
          <span class={`seed ${outcome}`}>{outcome !== 'skipped' && <Icon name={OUTCOME_ICONS[outcome]} />}</span>
          <span>
            {formatCount(count)} {OUTCOME_NAMES[outcome].toLowerCase()}
          </span>
        </li>
      ))}
    </ul>
  );
}
