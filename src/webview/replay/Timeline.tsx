import type { TargetedPointerEvent, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { pointOfCall, RIGHT_DECLARATION } from '../../oracle/trace';
import type { MapScene } from '../../picture/mapScene';
import { isOnMap } from '../../terrain/landscape';
import { formatCount } from '../../numberText';
import { Icon } from '../parts/Icon';
import { timeScale } from './timeScale';
import type { Playback } from './usePlayback';

const MAX_SAMPLES = 300;

/** A slider over a chart of how high the solver stood at each call, with its declarations and findings. */
export function Timeline({ scene, playback }: { scene: MapScene; playback: Playback }): VNode {
  const { call, lastCall, seek } = playback;
  const { isStretched, placeOf, callAt } = timeScale(lastCall);
  const percent = (at: number): string => `${100 * placeOf(at)}%`;
  const scrub = (event: TargetedPointerEvent<HTMLElement>): void => {
    const { currentTarget: track, pointerId, clientX } = event;
    if (event.type === 'pointerdown' && event.button === 0) track.setPointerCapture(pointerId);
    if (!track.hasPointerCapture(pointerId)) return;
    const { left, width } = track.getBoundingClientRect();
    seek(callAt((clientX - left) / width));
  };
  const chart = useMemo(() => <HeightChart scene={scene} />, [scene]);
  const findings = scene.findings.flatMap(({ example, ...rest }) => (example ? [{ ...rest, example }] : []));
  return (
    <div class="timeline" style={{ '--played': percent(call) }}>
      <div
        class="timeline-track"
        title={`The chart shows the height at each call${isStretched ? '. The early calls have the most room' : ''}`}
        onPointerDown={scrub}
        onPointerMove={scrub}
      >
        {chart}
        <div class="timeline-played">{chart}</div>
        {findings.map(
          ({ code, example: { loop } }) =>
            loop && (
              <div
                key={code}
                class="timeline-loop"
                style={{ left: percent(loop.firstCall), right: `calc(100% - ${percent(loop.lastCall)})` }}
              />
            ),
        )}
        {lastCall > 0 && <div class="timeline-thumb" />}
      </div>
      {/* For the keyboard and screen readers. The pointer goes to the track, whose scale may be uneven. */}
      <input
        type="range"
        aria-label="Call"
        aria-valuetext={`Call ${formatCount(call)} of ${formatCount(lastCall)}`}
        min={0}
        max={lastCall}
        value={call}
        disabled={lastCall === 0}
        onInput={(event) => seek(event.currentTarget.valueAsNumber)}
      />
      <div class="timeline-findings" role="group" aria-label="Findings on the timeline">
        {findings.map(({ title, severity, example }, index) => {
          const label = `${title}, at call ${formatCount(example.call)}`;
          const twins = findings
            .slice(0, index)
            .filter((other) => Math.abs(placeOf(other.example.call) - placeOf(example.call)) <= 1 / 30);
          // Markers that would hide one another stand in a row, toward the middle.
          const shift = 17 * twins.length * (placeOf(example.call) > 0.5 ? -1 : 1);
          const style = { left: `calc(${percent(example.call)} + ${shift}px)` };
          return (
            <button
              key={index}
              type="button"
              class={severity}
              style={style}
              title={label}
              aria-label={label}
              onClick={() => seek(example.call)}
            >
              <Icon name={severity} />
            </button>
          );
        })}
      </div>
    </div>
  );
}

function HeightChart({ scene: { replay, relief, route, lastCall } }: { scene: MapScene }): VNode {
  const { map, trace } = replay;
  const samples = Math.min(lastCall, MAX_SAMPLES);
  const { placeOf, callAt } = timeScale(lastCall);
  const across = (call: number): string => (100 * placeOf(call)).toFixed(1);
  const points = Array.from({ length: samples }, (_, index) => {
    const call = Math.max(1, callAt((index + 1) / samples));
    const cell = pointOfCall(trace, call);
    if (!isOnMap(map, cell)) return `${across(call)},100`;
    const share = (map.heights[cell.y * map.width + cell.x] - relief.lowest) / relief.range;
    return `${across(call)},${(92 - 86 * share).toFixed(1)}`;
  });
  const ticks = (right: boolean): string => {
    const calls = route.declarations.filter((call) => (trace.kinds[call - 1] === RIGHT_DECLARATION) === right);
    return [...new Set(calls.map(across))].map((x) => `M${x},100V${right ? 0 : 60}`).join('');
  };
  return (
    <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      <polygon points={`0,100 ${points.join(' ')} 100,100`} />
      <polyline points={`0,100 ${points.join(' ')}`} />
      <path class="bad" d={ticks(false)} />
      <path class="good" d={ticks(true)} />
    </svg>
  );
}
