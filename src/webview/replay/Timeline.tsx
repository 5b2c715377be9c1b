import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { pointOfCall, RIGHT_DECLARATION } from '../../oracle/trace';
import type { Scene } from '../../picture/scene';
import { isOnMap } from '../../terrain/landscape';
import { formatCount } from '../../words';
import { Icon } from '../parts/Icon';
import type { Playback } from './usePlayback';

const MOST_SAMPLES = 300;

/** A slider over a chart of how high the solver stood at each call, with its declarations and findings. */
export function Timeline({ scene, playback }: { scene: Scene; playback: Playback }): VNode {
  const { call, lastCall, seek } = playback;
  const percent = (at: number): string => `${lastCall === 0 ? 0 : (100 * Math.min(at, lastCall)) / lastCall}%`;
  const chart = useMemo(() => <HeightChart scene={scene} />, [scene]);
  const findings = scene.replay.findings.flatMap(({ example, ...rest }) => (example ? [{ ...rest, example }] : []));
  return (
    <div class="timeline" style={{ '--played': percent(call) }}>
      <div class="timeline-track">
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
      </div>
      <input
        type="range"
        aria-label="Call"
        aria-valuetext={`Call ${formatCount(call)} of ${formatCount(lastCall)}`}
        title="The chart shows the height at each call"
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
            .filter((other) => Math.abs(other.example.call - example.call) <= lastCall / 30);
          // Markers that would hide one another stand in a row, toward the middle.
          const shift = 17 * twins.length * (example.call > lastCall / 2 ? -1 : 1);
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

function HeightChart({ scene: { replay, relief, route, lastCall } }: { scene: Scene }): VNode {
  const { map, trace } = replay;
  const samples = Math.min(lastCall, MOST_SAMPLES);
  const across = (call: number): string => ((100 * call) / lastCall).toFixed(1);
  const points = Array.from({ length: samples }, (_, index) => {
    const call = Math.ceil(((index + 1) * lastCall) / samples);
    const cell = pointOfCall(trace, call);
    if (!isOnMap(map, cell)) return `${across(call)},100`;
    const share = (map.heights[cell.y * map.width + cell.x] - relief.lowest) / relief.range;
    return `${across(call)},${(92 - 86 * share).toFixed(1)}`;
  });
  const ticks = (right: boolean): string => {
    const calls = route.declarations.filter((call) => (trace.kinds[call - 1] === RIGHT_DECLARATION) === right);
    return [...new Set(calls.map((call) => Math.round((1000 * call) / lastCall) / 10))]
      .map((x) => `M${x},100V${right ? 0 : 60}`)
      .join('');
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
