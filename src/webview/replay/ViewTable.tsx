import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../../picture/geometry';
import { OFF_MAP, type Point } from '../../terrain/landscape';
import { twoDecimals } from '../../numberText';
import { CanvasPen } from '../canvas/canvasPen';
import { useSize } from '../hooks/useSize';
import { useFontScale } from '../hooks/useTheme';
import { layOutTable } from './tableLayout';

export interface View {
  size: number;
  center: Point;
  /** Row by row. */
  heights: Float32Array;
  /** Of the cells on the map. */
  lowest: number;
  highest: number;
}

/** A view too large for the panel scrolls as a spreadsheet does, and only the visible cells are made. */
export function ViewTable({ view, peakHeight }: { view: View; peakHeight: number }): VNode {
  const { size, center } = view;
  const radius = size >> 1;
  const scroller = useRef<HTMLDivElement>(null);
  const room = useSize(scroller) ?? { width: 0, height: 0 };
  const font = { scale: useFontScale(), digitWidth: useMemo(measureDigit, []) };
  const places = [center.x, center.y].flatMap((middle) => [middle - radius, middle + radius]);
  const digits = { height: peakHeight.toFixed().length, place: Math.max(...places.map((at) => String(at).length)) };
  const { fontSize, stacked, rowHeight, cellWidth, headerWidth, columns, rows } = layOutTable(room, size, digits, font);

  const [scroll, setScroll] = useState({ x: 0, y: 0 });
  const hidden = { width: (size - columns) * cellWidth, height: (size - rows) * rowHeight };
  useLayoutEffect(() => scroller.current!.scrollTo(hidden.width / 2, hidden.height / 2), [hidden.width, hidden.height]);
  const visible = (count: number, scrolled: number): number[] =>
    Array.from({ length: count }, (_, index) => index + clamp(Math.round(scrolled), 0, size - count));
  const scrolls = room.width > 0 && hidden.width + hidden.height > 0;
  const visibleColumns = visible(columns, scroll.x / cellWidth);

  return (
    <div
      ref={scroller}
      class={stacked ? 'view-numbers stacked' : 'view-numbers'}
      tabIndex={scrolls ? 0 : undefined}
      style={{ overflow: scrolls ? 'auto' : 'hidden' }}
      onScroll={({ currentTarget }) => setScroll({ x: currentTarget.scrollLeft, y: currentTarget.scrollTop })}
    >
      <div style={{ width: `calc(100% + ${hidden.width}px)`, height: `calc(100% + ${hidden.height}px)` }}>
        <table
          aria-label="Heights in the view"
          style={{ width: `${room.width}px`, fontSize: `${fontSize}px`, '--row': `${rowHeight}px` }}
        >
          <thead>
            <tr>
              <th style={{ width: `${headerWidth}px` }} title="Rows (y) go down, and columns (x) go across">
                y\x
              </th>
              {visibleColumns.map((column) => (
                <th key={column} scope="col">
                  {center.x + column - radius}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {visible(rows, scroll.y / rowHeight).map((row) => (
              <tr key={row}>
                <th scope="row">{center.y + row - radius}</th>
                {visibleColumns.map((column) => cellOf(view, row, column))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

function measureDigit(): number {
  return new CanvasPen(document.createElement('canvas'), { width: 1, height: 1 }).measure('0', 100) / 100;
}

function cellOf({ size, heights, lowest, highest }: View, row: number, column: number): VNode {
  const height = heights[row * size + column];
  const offMap = height === OFF_MAP;
  const share = offMap || highest === lowest ? 0 : (height - lowest) / (highest - lowest);
  const kinds = [offMap && 'off-map', share === 1 && 'highest', row === size >> 1 && column === row && 'middle'];
  const [whole, decimals] = twoDecimals(height).split('.');
  return (
    <td
      key={column}
      class={kinds.filter(Boolean).join(' ')}
      style={{ '--share': share }}
      title={`view[${row}][${column}]`}
    >
      {whole}
      {!offMap && <span>.{decimals}</span>}
    </td>
  );
}
