import { createNoise2D } from 'simplex-noise';
import { addLayer, blankMap, type Random, rangeOf, stretchFactor } from '../heightmap';
import type { Heightmap } from '../landscape';
import { addOctave } from './octave';

export interface Noise {
  /** Of the first octave, in cells. */
  wavelength: number;
  octaves: number;
  /** What each octave multiplies the amplitude by. */
  persistence: number;
  ridged: boolean;
}

export interface FbmStep extends Noise {
  step: 'fbm';
  height: number;
}

export interface FbmMultiplyStep extends Noise {
  step: 'fbm-multiply';
  /** The largest share of a height that is taken away. */
  strength: number;
}

export const SMOOTHNESS_PRESETS = ['very-smooth', 'smooth', 'rough', 'very-rough'] as const;

export interface TerraGenesisStep {
  step: 'terragenesis';
  height: number;
  smoothness: (typeof SMOOTHNESS_PRESETS)[number];
}

/** Simplex noise is smooth, so this many samples a wavelength stand for all the cells between them. */
const SAMPLES_PER_WAVE = 4;
const SHORTEST_WAVE = 2;
/** Simplex noise repeats after this many waves. */
const NOISE_PERIOD = 256;

export function addFbm(map: Heightmap, step: FbmStep, random: Random): void {
  addLayer(map, fbmLayer(map, step, random), step.height);
}

export function multiplyByFbm(map: Heightmap, step: FbmMultiplyStep, random: Random): void {
  const layer = fbmLayer(map, step, random);
  const range = rangeOf(layer);
  const factor = stretchFactor(range, step.strength);
  const { max } = range;
  const { heights } = map;
  const noise = layer.heights;
  for (let cell = 0; cell < heights.length; cell++) heights[cell] *= 1 - (max - noise[cell]) * factor;
}

/** The wavelength of each octave that is long enough to show, and the cells between its samples. */
export function octavesOf(noise: Noise): { wavelength: number; spacing: number }[] {
  const octaves = [];
  for (let wave = noise.wavelength; octaves.length < noise.octaves && wave >= SHORTEST_WAVE; wave /= 2) {
    octaves.push({ wavelength: wave, spacing: Math.max(1, Math.floor(wave / SAMPLES_PER_WAVE)) });
  }
  return octaves;
}

/** Fractional Brownian motion: octaves of simplex noise, each half as long as the last, and fainter. */
function fbmLayer(map: Heightmap, noise: Noise, random: Random): Heightmap {
  const simplex = createNoise2D(random);
  const layer = blankMap(map);
  let amplitude = 1;
  for (const { wavelength, spacing } of octavesOf(noise)) {
    // Without a shift, every octave would be 0 at the corner.
    const shiftX = random() * NOISE_PERIOD;
    const shiftY = random() * NOISE_PERIOD;
    const stride = spacing / wavelength;
    const sample = (column: number, row: number): number => simplex(shiftX + column * stride, shiftY + row * stride);
    addOctave(layer, { spacing, amplitude, ridged: noise.ridged }, sample);
    amplitude *= noise.persistence;
  }
  return layer;
}

const WIDEST_LATTICE = 64;

/** From the widest lattice down, each half as wide as the one before. */
const AMPLITUDES: Record<TerraGenesisStep['smoothness'], number[]> = {
  'very-smooth': [1, 0.3, 0.06, 0.01],
  smooth: [1, 0.45, 0.17, 0.05, 0.012],
  rough: [1, 0.6, 0.33, 0.15, 0.06, 0.02],
  'very-rough': [1, 0.75, 0.52, 0.33, 0.18, 0.08],
};

/** As in OpenTTD's generator: random heights on ever finer lattices, with a table of amplitudes for each smoothness. */
export function addTerraGenesis(map: Heightmap, step: TerraGenesisStep, random: Random): void {
  const layer = blankMap(map);
  AMPLITUDES[step.smoothness].forEach((amplitude, octave) => {
    addOctave(layer, { spacing: WIDEST_LATTICE >> octave, amplitude, ridged: false }, () => random() - 0.5);
  });
  addLayer(map, layer, step.height);
}
