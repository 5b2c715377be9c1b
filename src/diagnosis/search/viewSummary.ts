import { type Landscape, OFF_MAP, type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord } from '../clue';

/** Fewer level cells than this can meet by chance, where heights are whole numbers. */
const MIN_PLATEAU_CELLS = 4;

export interface ViewSummary {
  /** The highest cell: the centre where that is as high as any. */
  highest: Point;
  top: number;
  /** The share of the view's cells on the map that are as high as its centre. */
  levelShare: number;
}

let cells = new Float32Array(0);

/** What a view from `centre` holds. */
export function lookFrom({ landscape, viewSize }: RunRecord, centre: Point): ViewSummary {
  if (cells.length !== viewSize * viewSize) cells = new Float32Array(viewSize * viewSize);
  landscape.readView(cells, 0, centre.x, centre.y, viewSize);
  const middle = cells.length >> 1;
  let best = middle;
  let level = 0;
  let onMap = 0;
  for (let i = 0; i < cells.length; i++) {
    if (cells[i] === OFF_MAP) continue;
    onMap++;
    if (cells[i] === cells[middle]) level++;
    if (cells[i] > cells[best]) best = i;
  }
  const radius = viewSize >> 1;
  const highest = { x: centre.x + (best % viewSize) - radius, y: centre.y + Math.floor(best / viewSize) - radius };
  return { highest, top: cells[best], levelShare: onMap && level / onMap };
}

function sides({ x, y }: Point): Point[] {
  return [
    { x: x - 1, y },
    { x: x + 1, y },
    { x, y: y - 1 },
    { x, y: y + 1 },
  ];
}

function neighbours(point: Point): Point[] {
  return [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => ({ x: point.x + dx, y: point.y + dy })));
}

/** Cells that touch only at a corner don't count: on a cone's diagonals they are level by symmetry. */
export function isOnPlateau(landscape: Landscape, point: Point): boolean {
  const height = landscape.heightAt(point.x, point.y);
  if (height === OFF_MAP) return false;
  const level = [point];
  for (const cell of level) {
    for (const side of sides(cell)) {
      const isNew = !level.some((other) => samePoint(other, side));
      if (isNew && landscape.heightAt(side.x, side.y) === height) level.push(side);
    }
    if (level.length >= MIN_PLATEAU_CELLS) return true;
  }
  return false;
}

/** `rim` is a cell that is higher than its neighbours only because a plateau has cut off the slope above it. */
export type LevelGround = 'plateau' | 'rim' | 'summit' | 'slope' | 'off-map';

export function groundAt(landscape: Landscape, point: Point): LevelGround {
  const height = landscape.heightAt(point.x, point.y);
  if (height === OFF_MAP) return 'off-map';
  if (isOnPlateau(landscape, point)) return 'plateau';
  const around = neighbours(point);
  if (around.some(({ x, y }) => landscape.heightAt(x, y) > height)) return 'slope';
  return around.some((cell) => isOnPlateau(landscape, cell)) ? 'rim' : 'summit';
}
