import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { pointOfCall } from '../../oracle/trace';
import { latestView } from '../../picture/route';
import type { MapScene } from '../../picture/mapScene';
import { OFF_MAP, StoredLandscape } from '../../terrain/landscape';
import { formatCount } from '../../numberText';
import { type View, ViewTable } from './ViewTable';

/** What the solver's array holds after the last view. */
export function ViewNumbers({ scene, call }: { scene: MapScene; call: number }): VNode {
  const viewCall = latestView(scene.replay.trace, call);
  return useMemo(() => {
    if (viewCall === 0) return <p class="pane-note">The solver has not asked for a view yet.</p>;
    const view = readView(scene, viewCall);
    return (
      <section class="view" aria-label="Current view">
        <ViewTable view={view} peakHeight={scene.relief.highest} />
        <p class="footnote">
          From call {formatCount(viewCall)}. {describeView(view)}
        </p>
      </section>
    );
  }, [scene, viewCall]);
}

function readView({ replay: { map, trace, settings } }: MapScene, call: number): View {
  const size = settings.viewSize;
  const center = pointOfCall(trace, call);
  const heights = new Float32Array(size * size);
  new StoredLandscape(map).readView(heights, 0, center.x, center.y, size);
  const seen = heights.filter((height) => height !== OFF_MAP);
  const lowest = seen.reduce((a, b) => Math.min(a, b), Infinity);
  const highest = seen.reduce((a, b) => Math.max(a, b), -Infinity);
  return { size, center, heights, lowest, highest };
}

function describeView({ heights, lowest, highest }: View): string {
  if (highest < lowest) return 'Every cell of this view is off the map.';
  const tops = heights.filter((height) => height === highest).length;
  const top = tops === 1 ? 'The highest cell is blue.' : `The ${formatCount(tops)} highest cells are blue.`;
  const offMap = heights.includes(OFF_MAP) ? ' -1 is off the map.' : '';
  return `${lowest === highest && tops > 1 ? 'This view is flat.' : top}${offMap || ' The centre has a frame.'}`;
}
