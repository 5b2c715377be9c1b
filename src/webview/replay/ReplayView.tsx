import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { Scene } from '../../picture/scene';
import { describeOutcome } from '../../picture/wording';
import type { OpenReplay, PanelStatus } from '../../protocol/messages';
import { formatCount } from '../../words';
import { useSavedState } from '../host';
import { FindingCard } from '../parts/FindingCard';
import { Section } from '../parts/Section';
import { describeEnd } from './describe';
import type { MapControls } from './mapControls';
import { PrintedOutput } from './PrintedOutput';
import { ReplayHeader } from './ReplayHeader';
import { Stage, type Switches } from './Stage';
import { Transport } from './Transport';
import { KEY_HELP, useKeys } from './useKeys';
import { type Speed, usePlayback } from './usePlayback';
import { ViewNumbers } from './ViewNumbers';

interface ReplayViewProps {
  open: OpenReplay;
  status: PanelStatus;
  canGoBack: boolean;
}

const FIRST_SWITCHES: Switches = { dimensions: '2d', fog: false, windows: true, earlier: true };

export function ReplayView({ open, status, canGoBack }: ReplayViewProps): VNode {
  const { replay, earlier } = open;
  const scene = useMemo(() => new Scene(replay, earlier), [replay, earlier]);
  const [switches, setSwitches] = useSavedState('replay.switches', FIRST_SWITCHES);
  const [speed, setSpeed] = useSavedState<Speed>('replay.speed', 'rising');
  const playback = usePlayback(open, speed);
  const controls = useRef<MapControls>(null);
  const onSwitch = (change: Partial<Switches>): void => setSwitches({ ...switches, ...change });
  useKeys(playback, controls, () => onSwitch({ fog: !switches.fog }));

  const { call, seek } = playback;
  const earlierTitle = earlier && `${earlier.label}: ${describeOutcome(earlier.run)}`;
  return (
    <section class="replay" aria-label={`Replay of seed ${replay.run.seed}`}>
      <ReplayHeader replay={replay} status={status} canGoBack={canGoBack} />
      <div class="replay-body">
        <div class="replay-stage">
          <Stage
            scene={scene}
            call={call}
            switches={switches}
            onSwitch={onSwitch}
            earlierTitle={earlierTitle}
            controls={controls}
          />
          <Transport scene={scene} playback={playback} speed={speed} onSpeed={setSpeed} />
        </div>
        <div class="replay-details">
          {replay.findings.map((finding, index) => (
            <FindingCard
              key={index}
              finding={finding}
              onShow={(example) => seek(example.call)}
              showText={finding.example?.call ? `Go to call ${formatCount(finding.example.call)}` : 'Go to the start'}
            />
          ))}
          <Section title="Result">
            <p>{describeEnd(replay)}</p>
            {earlierTitle && <p class="muted">{earlierTitle}.</p>}
          </Section>
          <ViewNumbers scene={scene} call={call} />
          <PrintedOutput replay={replay} call={call} onSeek={seek} />
          <ul class="key-help" aria-label="Keys">
            {KEY_HELP.map(([keys, action]) => (
              <li key={keys}>
                <kbd>{keys}</kbd> {action}
              </li>
            ))}
          </ul>
        </div>
      </div>
    </section>
  );
}
