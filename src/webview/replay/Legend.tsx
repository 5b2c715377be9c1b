import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Theme } from '../../picture/colors';
import { LEGEND_ROW, type LegendEntry } from '../../picture/legend';
import { CanvasPen } from '../canvas/canvasPen';

export function Legend({ entries, theme }: { entries: LegendEntry[]; theme: Theme }): VNode {
  return (
    <ul class="map-legend" aria-label="Legend">
      {entries.map((entry) => (
        <li key={entry.label}>
          {entry.before} <Swatch entry={entry} theme={theme} /> {entry.label}
        </li>
      ))}
    </ul>
  );
}

function Swatch({ entry, theme }: { entry: LegendEntry; theme: Theme }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const pen = new CanvasPen(canvas.current!, { width: entry.width, height: LEGEND_ROW });
    entry.draw(pen, { x: entry.width / 2, y: LEGEND_ROW / 2 }, theme);
  }, [entry, theme]);
  return <canvas ref={canvas} aria-hidden="true" style={{ width: `${entry.width}px`, height: `${LEGEND_ROW}px` }} />;
}
