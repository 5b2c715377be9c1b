import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { describeOutcome } from '../../diagnosis/wording/runs';
import { MapScene } from '../../picture/mapScene';
import type { OpenReplay, PanelStatus } from '../../protocol/messages';
import { useSavedState } from '../host';
import { Details } from './Details';
import type { MapControls } from '../canvas/mapControls';
import { ReplayHeader } from './ReplayHeader';
import { MapPane, type MapOptions } from './MapPane';
import { PlaybackControls } from './PlaybackControls';
import { useKeys } from './useKeys';
import { type Speed, usePlayback } from './usePlayback';

interface ReplayViewProps {
  open: OpenReplay;
  status: PanelStatus;
  canGoBack: boolean;
}

const FIRST_SWITCHES: MapOptions = { dimensions: '2d', fog: false, windows: true, earlier: true };

export function ReplayView({ open, status, canGoBack }: ReplayViewProps): VNode {
  const { replay, earlier } = open;
  const scene = useMemo(() => new MapScene(replay, earlier), [replay, earlier]);
  const [switches, setSwitches] = useSavedState('replay.switches', FIRST_SWITCHES);
  const [speed, setSpeed] = useSavedState<Speed>('replay.speed', 'rising');
  const playback = usePlayback(open, speed);
  const controls = useRef<MapControls>(null);
  const onSwitch = (change: Partial<MapOptions>): void => setSwitches({ ...switches, ...change });
  useKeys(playback, controls, () => onSwitch({ fog: !switches.fog }));

  const { call, readableCall, seek } = playback;
  const earlierTitle = earlier && `${earlier.label}: ${describeOutcome(earlier.run)}`;
  const details = useMemo(
    () => <Details scene={scene} call={readableCall} earlierTitle={earlierTitle} onSeek={seek} />,
    [open, readableCall],
  );
  // The map is what a click on a seed waits for, so the details come a frame after it.
  // A panel that comes back names its call, and needs them at once to find its scroll position.
  const [hasPainted, setHasPainted] = useState(open.call !== undefined);
  useEffect(() => setHasPainted(true), []);

  return (
    <section class="replay" aria-label={`Replay of seed ${replay.run.seed}`}>
      <ReplayHeader open={open} status={status} canGoBack={canGoBack} />
      <div class="replay-body">
        <div class="replay-stage">
          <MapPane
            scene={scene}
            call={call}
            switches={switches}
            onSwitch={onSwitch}
            earlierTitle={earlierTitle}
            controls={controls}
          />
          <PlaybackControls scene={scene} playback={playback} speed={speed} onSpeed={setSpeed} />
        </div>
        {hasPainted && details}
      </div>
    </section>
  );
}
