import { addLayer, blankMap, type Random } from '../heightmap';
import type { Heightmap } from '../landscape';

export interface VoronoiStep {
  step: 'voronoi';
  height: number;
  /** Cells between sites, on average. */
  spacing: number;
  shape: 'peaks' | 'basins' | 'mesas';
}

interface Site {
  x: number;
  y: number;
  level: number;
}

interface Tile {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Sites keep to the middle of their squares, so that the nine squares around a cell are enough to search. */
const SCATTER = 0.7;
/** Cells are shaped in squares of this side, each from the few sites that matter to it. */
const TILE = 12;

/** Scatters one site in each square of a grid, and shapes the region that is nearest to each. */
export function addVoronoi(map: Heightmap, { height, spacing, shape }: VoronoiStep, random: Random): void {
  const layer = blankMap(map);
  const place = (square: number): number => (square - 0.5 + (random() - 0.5) * SCATTER) * spacing;
  const across = Math.ceil(map.width / spacing);
  const down = Math.ceil(map.height / spacing);
  const sites = Array.from({ length: down + 2 }, (_, row) =>
    Array.from({ length: across + 2 }, (_, column) => ({ x: place(column), y: place(row), level: 0.4 + random() })),
  );
  for (let row = 0; row < down; row++) {
    for (let column = 0; column < across; column++) {
      const around = sites.slice(row, row + 3).flatMap((line) => line.slice(column, column + 3));
      const bottom = Math.min(map.height, (row + 1) * spacing);
      const right = Math.min(map.width, (column + 1) * spacing);
      for (let top = row * spacing; top < bottom; top += TILE) {
        for (let left = column * spacing; left < right; left += TILE) {
          const tile = { left, top, right: Math.min(right, left + TILE), bottom: Math.min(bottom, top + TILE) };
          shapeTile(layer, tile, spacing > TILE ? contenders(around, left + TILE / 2, top + TILE / 2) : around, shape);
        }
      }
    }
  }
  addLayer(map, layer, height);
}

/** The sites that can be among the nearest two for some cell of the tile around x, y. */
function contenders(sites: Site[], x: number, y: number): Site[] {
  const distanceTo = (site: Site): number => Math.sqrt((site.x - x) * (site.x - x) + (site.y - y) * (site.y - y));
  let nearest = Infinity;
  let second = Infinity;
  for (const site of sites) {
    const distance = distanceTo(site);
    second = Math.min(second, Math.max(nearest, distance));
    nearest = Math.min(nearest, distance);
  }
  // No cell is more than half a diagonal from the middle, and 1.5 sides are more than a whole diagonal.
  return sites.filter((site) => distanceTo(site) <= second + 1.5 * TILE);
}

function shapeTile({ width, heights }: Heightmap, tile: Tile, sites: Site[], shape: VoronoiStep['shape']): void {
  for (let y = tile.top; y < tile.bottom; y++) {
    for (let x = tile.left; x < tile.right; x++) heights[y * width + x] = heightAmong(sites, x, y, shape);
  }
}

function heightAmong(sites: Site[], x: number, y: number, shape: VoronoiStep['shape']): number {
  let nearest = Infinity;
  let second = Infinity;
  let level = 0;
  for (let i = 0; i < sites.length; i++) {
    const site = sites[i];
    const squared = (site.x - x) * (site.x - x) + (site.y - y) * (site.y - y);
    if (squared < nearest) {
      second = nearest;
      nearest = squared;
      level = site.level;
    } else if (squared < second) second = squared;
  }
  if (shape === 'peaks') return (Math.sqrt(second) - Math.sqrt(nearest)) * level;
  return shape === 'basins' ? Math.sqrt(nearest) : level;
}
