import type { VNode } from 'preact';
import type { MapScene } from '../../picture/mapScene';
import { formatCount } from '../../words';
import { FindingCard } from '../parts/FindingCard';
import { Section } from '../parts/Section';
import { describeEnd } from './describe';
import { PrintedOutput } from './PrintedOutput';
import { KEY_HELP } from './useKeys';
import { ViewNumbers } from './ViewNumbers';

interface DetailsProps {
  scene: MapScene;
  call: number;
  earlierTitle?: string;
  onSeek(call: number): void;
}

/** The run in words and numbers. */
export function Details({ scene, call, earlierTitle, onSeek }: DetailsProps): VNode {
  const { replay } = scene;
  return (
    <div class="replay-details">
      {replay.findings.map((finding, index) => (
        <FindingCard
          key={index}
          finding={finding}
          onShow={(example) => onSeek(example.call)}
          showText={finding.example?.call ? `Go to call ${formatCount(finding.example.call)}` : 'Go to the start'}
        />
      ))}
      <Section title="Result">
        <p>{describeEnd(replay)}</p>
        {earlierTitle && <p class="muted">{earlierTitle}.</p>}
      </Section>
      <ViewNumbers scene={scene} call={call} />
      <PrintedOutput replay={replay} call={call} onSeek={onSeek} />
      <ul class="key-help" aria-label="Keys">
        {KEY_HELP.map(([keys, action]) => (
          <li key={keys}>
            <kbd>{keys}</kbd> {action}
          </li>
        ))}
      </ul>
    </div>
  );
}
