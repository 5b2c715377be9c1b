import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../../picture/geometry';
import { cellOf, latestView } from '../../picture/route';
import type { Scene } from '../../picture/scene';
import { OFF_MAP, type Point, StoredLandscape } from '../../terrain/landscape';
import { formatCount, twoDecimals } from '../../words';
import { Section } from '../parts/Section';
import { useSize } from './useSize';

const ROW_HEIGHT = 20;
const MOST_ROWS = 15;
const FONT_SIZES = { least: 8, scrolling: 10, most: 12 };
/** A digit's width as a share of the font's size, with a little room. */
const DIGIT = 0.62;

/** What the solver's array holds after the last view that the oracle answered. */
export function ViewNumbers({ scene, call }: { scene: Scene; call: number }): VNode {
  const { trace, settings, run } = scene.replay;
  const view = latestView(trace, Math.min(call, run.calls));
  const table = useMemo(() => view > 0 && <ViewTable scene={scene} center={cellOf(trace, view)} />, [scene, view]);
  const aside = view > 0 && (
    <span class="footnote">
      {settings.viewSize} × {settings.viewSize}, from call {formatCount(view)}
    </span>
  );
  return (
    <Section title="Current view" aside={aside}>
      {table || <p class="muted">The solver has not asked for a view yet.</p>}
    </Section>
  );
}

/** A view too large for the panel scrolls as a spreadsheet does, and only the cells in sight are made. */
function ViewTable({ scene, center }: { scene: Scene; center: Point }): VNode {
  const { map, settings } = scene.replay;
  const size = settings.viewSize;
  const radius = size >> 1;
  const heights = new Float32Array(size * size);
  new StoredLandscape(map).readView(heights, 0, center.x, center.y, size);
  const seen = heights.filter((height) => height !== OFF_MAP);
  const lowest = seen.reduce((a, b) => Math.min(a, b), Infinity);
  const highest = seen.reduce((a, b) => Math.max(a, b), -Infinity);

  const scroller = useRef<HTMLDivElement>(null);
  const width = useSize(scroller)?.width ?? 0;
  const digits = Math.max(twoDecimals(scene.relief.highest).length - 0.4, String(center.x).length);
  const headerDigits = Math.max(3, String(center.y).length) + 0.5;
  const fitting = width / (DIGIT * (size * digits + headerDigits));
  const fontSize = fitting < FONT_SIZES.least ? FONT_SIZES.scrolling : Math.min(fitting, FONT_SIZES.most);
  const cellWidth = DIGIT * fontSize * digits;
  const headerWidth = DIGIT * fontSize * headerDigits;
  const columns = fitting < FONT_SIZES.least ? clamp(Math.floor((width - headerWidth) / cellWidth), 1, size) : size;
  const rows = Math.min(size, MOST_ROWS);
  const [scroll, setScroll] = useState({ x: 0, y: 0 });
  useLayoutEffect(() => {
    scroller.current!.scrollTo(((size - columns) * cellWidth) / 2, ((size - rows) * ROW_HEIGHT) / 2);
  }, [size, columns]);
  const inSight = (count: number, scrolled: number): number[] =>
    Array.from({ length: count }, (_, index) => index + clamp(Math.round(scrolled), 0, size - count));
  const columnsInSight = inSight(columns, scroll.x / cellWidth);

  const cell = (row: number, column: number): VNode => {
    const height = heights[row * size + column];
    const share = height === OFF_MAP || highest === lowest ? 0 : (height - lowest) / (highest - lowest);
    const kinds = [
      height === OFF_MAP && 'off-map',
      share === 1 && 'highest',
      row === radius && column === radius && 'middle',
    ];
    return (
      <td
        key={column}
        class={kinds.filter(Boolean).join(' ')}
        style={{ '--share': share }}
        title={`view[${row}][${column}]`}
      >
        {height === OFF_MAP ? OFF_MAP : twoDecimals(height)}
      </td>
    );
  };
  const whole = { width: `calc(100% + ${(size - columns) * cellWidth}px)`, height: `${(size + 1) * ROW_HEIGHT}px` };
  return (
    <>
      <div
        ref={scroller}
        class="view-numbers"
        style={{ maxHeight: rows < size ? `${(rows + 1) * ROW_HEIGHT + 12}px` : undefined }}
        onScroll={({ currentTarget }) => setScroll({ x: currentTarget.scrollLeft, y: currentTarget.scrollTop })}
      >
        <div style={whole}>
          <table
            aria-label="Heights in the view"
            style={{ width: `${width}px`, fontSize: `${fontSize}px`, '--row': `${ROW_HEIGHT}px` }}
          >
            <thead>
              <tr>
                <th style={{ width: `${headerWidth}px` }} aria-label="Row and column">
                  y\x
                </th>
                {columnsInSight.map((column) => (
                  <th key={column} scope="col">
                    {center.x + column - radius}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {inSight(rows, scroll.y / ROW_HEIGHT).map((row) => (
                <tr key={row}>
                  <th scope="row">{center.y + row - radius}</th>
                  {columnsInSight.map((column) => cell(row, column))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
      <p class="footnote">{describeView(seen.length, size * size, highest === lowest)}</p>
    </>
  );
}

function describeView(seen: number, cells: number, level: boolean): string {
  if (seen === 0) return 'Every cell of this view is off the map.';
  const offMap = seen < cells ? ' -1 is off the map.' : '';
  if (level && seen > 1) return `This view is flat. The centre is boxed.${offMap}`;
  return `The centre is boxed, and the highest cell is filled.${offMap}`;
}
