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

/** Sites keep to the middle of their squares, so that the nine squares around a cell are enough to search. */
const SCATTER = 0.7;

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
      for (let y = row * spacing; y < bottom; y++) {
        for (let x = column * spacing; x < right; x++)
          layer.heights[y * map.width + x] = heightAmong(around, x, y, shape);
      }
    }
  }
  addLayer(map, layer, height);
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
