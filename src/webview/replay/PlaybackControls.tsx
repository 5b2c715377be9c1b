import type { VNode } from 'preact';
import type { MapScene } from '../../picture/mapScene';
import { formatCount } from '../../words';
import { IconButton } from '../parts/controls';
import { CallStack } from './CallStack';
import { describeCall } from './describe';
import { Timeline } from './Timeline';
import type { Playback, Speed } from './usePlayback';

const STEADY_SPEEDS = [1, 5, 25, 250];

interface PlaybackControlsProps {
  scene: MapScene;
  playback: Playback;
  speed: Speed;
  onSpeed(speed: Speed): void;
}

export function PlaybackControls({ scene, playback, speed, onSpeed }: PlaybackControlsProps): VNode {
  const { call, lastCall, playing, seek, step, toggle } = playback;
  const disabled = lastCall === 0;
  return (
    <div class="transport" role="group" aria-label="Playback">
      <Timeline scene={scene} playback={playback} />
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
        <span class="transport-count">
          Call <strong>{formatCount(call)}</strong> of {formatCount(lastCall)}
        </span>
        <select
          aria-label="Speed"
          title="Speed"
          value={speed}
          disabled={disabled}
          onChange={(event) => onSpeed(Number(event.currentTarget.value) || 'rising')}
        >
          <option value="rising">Auto speed</option>
          {STEADY_SPEEDS.map((steady) => (
            <option key={steady} value={steady}>
              {steady} a second
            </option>
          ))}
        </select>
      </div>
      <p class="transport-call" role="status" aria-label="Current call" aria-live={playing ? 'off' : 'polite'}>
        {describeCall(scene.replay, call)}
      </p>
      <CallStack replay={scene.replay} call={call} />
    </div>
  );
}
