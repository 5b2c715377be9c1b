import type { ComponentChildren, VNode } from 'preact';
import { describeOutcome } from '../../diagnosis/wording/runs';
import type { OpenReplay } from '../../protocol/messages';
import { formatCount } from '../../numberText';
import { FindingCard } from '../parts/FindingCard';
import { describeEnd } from './describe';

interface ReasonProps {
  open: OpenReplay;
  onSeek(call: number): void;
  children?: ComponentChildren;
}

/** Why the run ended as it did, the cause of a failure first. */
export function Reason({ open: { replay, earlier }, onSeek, children }: ReasonProps): VNode {
  return (
    <section class="replay-reason" aria-label="Reason" tabIndex={0}>
      <h2 class="for-screen-readers">Reason</h2>
      {replay.findings.map((finding, index) => (
        <FindingCard
          key={index}
          finding={finding}
          onShow={(example) => onSeek(example.call)}
          showText={finding.example?.call ? `Go to call ${formatCount(finding.example.call)}` : 'Go to the start'}
        />
      ))}
      <section class={replay.findings.length > 0 ? 'muted' : ''} aria-label="Result">
        <p>{describeEnd(replay)}</p>
        {earlier && (
          <p>
            {earlier.label}: {describeOutcome(earlier.run)}.
          </p>
        )}
      </section>
      {children}
    </section>
  );
}
