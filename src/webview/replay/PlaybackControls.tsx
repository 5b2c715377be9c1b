import type { VNode } from 'preact';
import type { MapScene } from '../../picture/mapScene';
import { counted, formatCount } from '../../numberText';
import { IconButton } from '../parts/controls';
import { CallStack } from './CallStack';
import { Timeline } from './Timeline';
import type { Playback, Speed } from './usePlayback';

const STEADY_SPEEDS = [1, 5, 25, 250];

export function PlaybackControls({ scene, playback }: { scene: MapScene; playback: Playback }): VNode {
  const { call, lastCall, playing, seek, step, toggle } = playback;
  const disabled = lastCall === 0;
  const total = formatCount(lastCall);
  return (
    <div class="transport" role="group" aria-label="Playback">
      <div class="transport-buttons">
        <IconButton icon="first" label="Go to the start" disabled={disabled} onClick={() => seek(0)} />
        <IconButton icon="left" label="Previous call" disabled={disabled} onClick={() => step(-1)} />
        <span class="transport-play">
          <IconButton
            icon={playing ? 'pause' : 'play'}
            label={playing ? 'Pause' : 'Play'}
            disabled={disabled}
            onClick={toggle}
          />
        </span>
        <IconButton icon="right" label="Next call" disabled={disabled} onClick={() => step(1)} />
        <IconButton icon="last" label="Go to the end" disabled={disabled} onClick={() => seek(lastCall)} />
      </div>
      <Timeline scene={scene} playback={playback} />
      <span class="transport-count" style={{ minWidth: `${2 * total.length + 6.5}ch` }}>
        Call <strong>{formatCount(call)}</strong> of {total}
      </span>
      <CallStack replay={scene.replay} call={call} />
    </div>
  );
}

export function SpeedChoice({ speed, onChange }: { speed: Speed; onChange(speed: Speed): void }): VNode {
  return (
    <label>
      Speed
      <select value={speed} onChange={(event) => onChange(Number(event.currentTarget.value) || 'rising')}>
        <option value="rising">Slow, then faster</option>
        {STEADY_SPEEDS.map((steady) => (
          <option key={steady} value={steady}>
            {counted(steady, 'call')} a second
          </option>
        ))}
      </select>
    </label>
  );
}
