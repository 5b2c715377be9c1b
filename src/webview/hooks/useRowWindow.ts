import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const SPARE_ROWS = 5;

export interface Rows {
  count: number;
  /** Of one row, in pixels. */
  height: number;
  /** The most that can be in sight at once. */
  visible: number;
}

/** The rows of a scrolling element that are worth drawing, from `start` up to but not including `end`. */
export function useRowWindow(ref: RefObject<HTMLElement | null>, rows: Rows): { start: number; end: number } {
  const [topRow, setTopRow] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current!;
    const follow = (): void => setTopRow(Math.floor(element.scrollTop / rows.height));
    element.addEventListener('scroll', follow);
    follow();
    return () => element.removeEventListener('scroll', follow);
  }, [ref, rows.height]);
  const start = Math.max(0, Math.min(topRow, rows.count - rows.visible) - SPARE_ROWS);
  return { start, end: Math.min(rows.count, start + rows.visible + 2 * SPARE_ROWS) };
}
