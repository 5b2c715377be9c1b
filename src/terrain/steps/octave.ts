import type { Heightmap } from '../landscape';

interface Octave {
  /** Cells from one sample to the next. */
  spacing: number;
  amplitude: number;
  /** Folds the octave where it crosses 0, which makes a sharp crest. */
  ridged: boolean;
}

/** Adds the smooth surface through a lattice of samples, which costs far less than a sample for each cell. */
export function addOctave(map: Heightmap, octave: Octave, sample: (column: number, row: number) => number): void {
  const { width, height, heights } = map;
  const { spacing, amplitude, ridged } = octave;
  const weights = splineWeights(spacing);
  // The spline needs one sample before each stretch and two after its start.
  const samples = new Float64Array(Math.ceil(width / spacing) + 3);
  const latticeRow = (row: number, line: Float64Array): Float64Array => {
    for (let column = 0; column < samples.length; column++) samples[column] = sample(column, row);
    interpolate(samples, weights, line);
    return line;
  };
  let [a, b, c, d] = [0, 1, 2, 3].map((row) => latticeRow(row, new Float64Array(width)));
  for (let y = 0; y < height; y++) {
    const at = (y % spacing) * 4;
    if (at === 0 && y > 0) [a, b, c, d] = [b, c, d, latticeRow(y / spacing + 3, a)];
    const wa = weights[at] * amplitude;
    const wb = weights[at + 1] * amplitude;
    const wc = weights[at + 2] * amplitude;
    const wd = weights[at + 3] * amplitude;
    const start = y * width;
    for (let x = 0; x < width; x++) {
      const value = a[x] * wa + b[x] * wb + c[x] * wc + d[x] * wd;
      heights[start + x] += ridged ? -Math.abs(value) : value;
    }
  }
}

function interpolate(samples: Float64Array, weights: Float64Array, line: Float64Array): void {
  for (let x = 0, first = 0; x < line.length; first++) {
    const a = samples[first];
    const b = samples[first + 1];
    const c = samples[first + 2];
    const d = samples[first + 3];
    for (let at = 0; at < weights.length && x < line.length; at += 4, x++) {
      line[x] = a * weights[at] + b * weights[at + 1] + c * weights[at + 2] + d * weights[at + 3];
    }
  }
}

/** The four Catmull-Rom weights for each cell from one sample to the next. */
function splineWeights(spacing: number): Float64Array {
  const weights = new Float64Array(spacing * 4);
  for (let cell = 0; cell < spacing; cell++) {
    const t = cell / spacing;
    weights[cell * 4] = (t * (t * (2 - t) - 1)) / 2;
    weights[cell * 4 + 1] = (t * t * (3 * t - 5) + 2) / 2;
    weights[cell * 4 + 2] = (t * (t * (4 - 3 * t) + 1)) / 2;
    weights[cell * 4 + 3] = (t * t * (t - 1)) / 2;
  }
  return weights;
}
