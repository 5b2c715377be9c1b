import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { legendOf } from '../../picture/legend';
import { MapScene, type ReplayPosition } from '../../picture/mapScene';
import type { OpenReplay, PanelStatus } from '../../protocol/messages';
import type { Size } from '../canvas/canvasPen';
import type { MapControls } from '../canvas/mapControls';
import { useSize } from '../hooks/useSize';
import { useFontScale, useTheme } from '../hooks/useTheme';
import { useSavedState } from '../host';
import { Switch } from '../parts/controls';
import { Inspector } from './Inspector';
import { Legend } from './Legend';
import { type MapOptions, MapPane } from './MapPane';
import { PlaybackControls, SpeedChoice } from './PlaybackControls';
import { Reason } from './Reason';
import { ReplayHeader } from './ReplayHeader';
import { useKeys } from './useKeys';
import { type Speed, usePlayback } from './usePlayback';

interface ReplayViewProps {
  open: OpenReplay;
  status: PanelStatus;
  canGoBack: boolean;
}

const FIRST_OPTIONS: MapOptions = { dimensions: '2d', fog: false, windows: true, earlier: true };
/** In pixels, at the usual font size. Half of a laptop's screen is not wide, and with the terminal open it is short. */
const WIDE_FROM = 860;
const SHORT_BELOW = 540;
const SPLIT_FROM = 720;

/** One screen that never scrolls: the map, the reason, the playback controls, and what the solver had at this call. */
export function ReplayView({ open, status, canGoBack }: ReplayViewProps): VNode {
  const { replay, earlier } = open;
  const scene = useMemo(() => new MapScene(replay, earlier), [replay, earlier]);
  const [options, setOptions] = useSavedState('replay.switches', FIRST_OPTIONS);
  const [speed, setSpeed] = useSavedState<Speed>('replay.speed', 'rising');
  const playback = usePlayback(open, speed);
  const [mark, setMark] = useState<ReplayPosition['mark']>();
  const controls = useRef<MapControls>(null);
  const change = (changed: Partial<MapOptions>): void => setOptions({ ...options, ...changed });
  useKeys(playback, controls, () => change({ fog: !options.fog }));

  const root = useRef<HTMLElement>(null);
  const { isWide, isShort, isSplit } = layoutFor(
    useSize(root) ?? { width: innerWidth, height: innerHeight },
    useFontScale(),
  );
  const theme = useTheme();
  const legend = useMemo(() => <Legend entries={legendOf(scene, options)} theme={theme} />, [scene, options, theme]);
  const reason = useMemo(
    () => (
      <Reason open={open} onSeek={playback.seek}>
        {!isWide && legend}
      </Reason>
    ),
    [open, isWide, legend],
  );

  return (
    <section
      ref={root}
      class={`replay ${isWide ? 'wide' : 'narrow'} ${isShort ? 'short' : ''} ${isSplit ? 'split' : ''}`}
      aria-label={`Replay of seed ${replay.run.seed}`}
    >
      <ReplayHeader open={open} call={playback.readableCall} status={status} canGoBack={canGoBack} />
      <div class="replay-body">
        <div class="replay-stage">
          <MapPane
            scene={scene}
            playback={playback}
            options={options}
            mark={mark}
            onChange={change}
            controls={controls}
          >
            <Switch label="Past views" on={options.windows} onChange={(on) => change({ windows: on })} />
            {earlier && <Switch label="Earlier run" on={options.earlier} onChange={(on) => change({ earlier: on })} />}
            <SpeedChoice speed={speed} onChange={setSpeed} />
          </MapPane>
          {isWide && legend}
          <PlaybackControls scene={scene} playback={playback} />
        </div>
        <div class="replay-side">
          {reason}
          <Inspector scene={scene} playback={playback} isSplit={isSplit} onMark={setMark} />
        </div>
      </div>
    </section>
  );
}

function layoutFor({ width, height }: Size, fontScale: number): Record<'isWide' | 'isShort' | 'isSplit', boolean> {
  const isWide = width >= WIDE_FROM * fontScale;
  return { isWide, isShort: height < SHORT_BELOW * fontScale, isSplit: isWide && height >= SPLIT_FROM * fontScale };
}
