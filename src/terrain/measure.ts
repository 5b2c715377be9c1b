import type { Heightmap, LandscapeMap } from './landscape';

export interface Difficulty {
  /** Summits, other than the peak, from which the view shows nothing higher. A level summit counts once. */
  localPeaks: number;
  /** From 0 to 1: the cells that are exactly level with a neighbour. */
  flatShare: number;
}

export function measureDifficulty(map: LandscapeMap, viewSize: number): Difficulty {
  return { localPeaks: countLocalPeaks(map, viewSize >> 1), flatShare: countFlatCells(map) / map.heights.length };
}

function countFlatCells({ width, height, heights }: Heightmap): number {
  let count = 0;
  for (let y = 0, cell = 0; y < height; y++) {
    for (let x = 0; x < width; x++, cell++) {
      const level = heights[cell];
      const flatInRow = (x > 0 && heights[cell - 1] === level) || (x < width - 1 && heights[cell + 1] === level);
      const flatInColumn =
        (y > 0 && heights[cell - width] === level) || (y < height - 1 && heights[cell + width] === level);
      if (flatInRow || flatInColumn) count++;
    }
  }
  return count;
}

function countLocalPeaks(map: LandscapeMap, radius: number): number {
  const visited = new Uint8Array(map.heights.length);
  visited[map.peak.y * map.width + map.peak.x] = 1;
  let count = 0;
  for (let cell = 0; cell < visited.length; cell++) {
    if (visited[cell]) continue;
    const rim = rimOfLevelGround(map, cell, visited);
    // Whatever can be seen from inside level ground can also be seen from its rim. Next-door cells settle most cases.
    const overlooked = (reach: number): boolean => rim.some((edge) => seesHigher(map, edge, reach));
    if (!overlooked(1) && !overlooked(radius)) count++;
  }
  return count;
}

/** Marks the connected cells that are level with `start`, and returns those beside a cell of another height. */
function rimOfLevelGround({ width, height, heights }: Heightmap, start: number, visited: Uint8Array): number[] {
  const rim: number[] = [];
  const waiting = [start];
  visited[start] = 1;
  for (let cell = waiting.pop(); cell !== undefined; cell = waiting.pop()) {
    const column = cell % width;
    const row = (cell - column) / width;
    let onRim = false;
    for (let y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
      for (let x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) {
        const neighbour = y * width + x;
        if (heights[neighbour] !== heights[start]) onRim = true;
        else if (!visited[neighbour]) {
          visited[neighbour] = 1;
          waiting.push(neighbour);
        }
      }
    }
    if (onRim) rim.push(cell);
  }
  return rim;
}

function seesHigher({ width, height, heights }: Heightmap, cell: number, radius: number): boolean {
  const column = cell % width;
  const row = (cell - column) / width;
  for (let y = Math.max(0, row - radius); y <= Math.min(height - 1, row + radius); y++) {
    for (let x = Math.max(0, column - radius); x <= Math.min(width - 1, column + radius); x++) {
      if (heights[y * width + x] > heights[cell]) return true;
    }
  }
  return false;
}
