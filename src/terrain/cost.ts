import type { Recipe, Step } from './recipe';
import { octavesOf } from './steps/noise';
import { VALLEY_PIECES } from './steps/valley';

export const MIN_SIDE = 8;
export const MAX_SIDE = 2048;
/** For one landscape. */
export const MAX_WORK = 2_000_000_000;

/** The work for a recipe's largest landscape, without making it. A unit is about one simple visit to a cell. */
export function workOf({ columns, rows, steps }: Recipe): number {
  return steps.reduce((sum, step) => sum + workOfStep(step, columns.max, rows.max), 0);
}

/** Making a layer, finding its range and adding it. */
const LAYER = 4;

function workOfStep(step: Step, columns: number, rows: number): number {
  const cells = columns * rows;
  const square = (side: number): number => Math.min(side, columns) * Math.min(side, rows);
  switch (step.step) {
    case 'plateaus':
      return 2 * cells + 10 * step.count * square(2 * step.radius);
    case 'hills':
      return LAYER * cells + step.count * square(2 * step.radius * Math.sqrt(cells));
    case 'fbm':
    case 'fbm-multiply':
      return octavesOf(step).reduce((sum, { spacing }) => sum + 2 + 20 / (spacing * spacing), LAYER) * cells;
    case 'faults':
      return 2 * LAYER * cells + 10 * step.count * rows;
    case 'voronoi':
      return (20 + 1000 / (step.spacing * step.spacing)) * cells;
    case 'midpoint':
    case 'terragenesis':
    case 'linear-smooth':
    case 'slope-limit':
      return 20 * cells;
    case 'smooth':
      return step.passes * (8 + 2 * step.kernel.length) * cells;
    case 'erode':
      return (20 + (40 * step.storms) / (step.grain * step.grain)) * cells;
    case 'valley':
      return 2 * cells + 4 * VALLEY_PIECES * square(step.width + Math.max(columns, rows) / 8);
    case 'blend':
      return step.with.reduce((sum, inner) => sum + workOfStep(inner, columns, rows), LAYER * cells);
    default:
      return LAYER * cells;
  }
}
