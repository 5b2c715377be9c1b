import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Replay } from '../../evaluation/report';
import { Scene } from '../../picture/scene';
import { describeOutcome } from '../../picture/wording';
import type { OpenReplay, PanelStatus } from '../../protocol/messages';
import { formatCount } from '../../words';
import { send, useSavedState } from '../host';
import { Button, IconButton } from '../parts/controls';
import { FindingCard } from '../parts/FindingCard';
import { OutcomeLabel } from '../parts/outcome';
import { PageHeader } from '../parts/PageHeader';
import { CallStack } from './CallStack';
import { describeRun } from './describe';
import type { MapControls } from './mapControls';
import { PrintedOutput } from './PrintedOutput';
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
          <CallStack replay={replay} call={call} />
          {earlierTitle && <p class="footnote">{earlierTitle}.</p>}
          {replay.findings.map((finding, index) => (
            <FindingCard
              key={index}
              finding={finding}
              onShow={(example) => seek(example.call)}
              showText={finding.example?.call ? `Go to call ${formatCount(finding.example.call)}` : 'Go to the start'}
            />
          ))}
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

function ReplayHeader({ replay, status, canGoBack }: Omit<ReplayViewProps, 'open'> & { replay: Replay }): VNode {
  const { seed, outcome } = replay.run;
  const pinned = status.pinnedSeeds.includes(seed);
  const back = canGoBack && <IconButton icon="back" label="Back" onClick={() => send({ type: 'closeReplay' })} />;
  return (
    <PageHeader title={`Seed ${seed}`} detail={describeRun(replay)} status={status} lead={back}>
      <OutcomeLabel outcome={outcome} />
      <IconButton
        icon="pin"
        label="Pin this seed as a regression case"
        pressed={pinned}
        onClick={() => send({ type: 'setPinned', seed, pinned: !pinned })}
      />
      {replay.solver.language === 'c' && (
        <Button icon="bug" title="Run this seed under a C debugger" onClick={() => send({ type: 'debugSeed', seed })}>
          Debug
        </Button>
      )}
    </PageHeader>
  );
}
