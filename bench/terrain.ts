import { PRACTICE_PROFILES, terrainOf } from '../src/assignment/profiles';
import { createWorld, type Terrain } from '../src/terrain/terrain';
import type { Baseline } from './baseline';
import { atMost, type Row } from './measure';

const MAX_COST = 2;
/** With 64 times the cells, which no longer fit in the processor's cache. */
const MAX_GROWTH = 1.5;
const SMALL_SIDE = 256;
const LARGE_SIDE = 2048;
const ROUNDS = 4;
const SEEDS = 100;

type Batch = [terrain: Terrain, seeds: number];

/** Processor time, so that waiting behind other programs doesn't count. */
function timeOf([terrain, seeds]: Batch): { microseconds: number; cells: number } {
  const start = process.cpuUsage();
  let cells = 0;
  for (let seed = 0; seed < seeds; seed++) {
    cells += createWorld(terrain, 'linux-gcc', seed).landscape.toMap().heights.length;
  }
  const { user, system } = process.cpuUsage(start);
  return { microseconds: user + system, cells };
}

function timePerCell(batch: Batch): number {
  const { microseconds, cells } = timeOf(batch);
  return microseconds / cells;
}

/** The two take turns, and each counts with its quickest round, which leaves out warm-up. */
function compare(batch: Batch, baseline: Batch): number {
  const rounds = Array.from({ length: ROUNDS }, () => [timePerCell(batch), timePerCell(baseline)]);
  return Math.min(...rounds.map(([own]) => own)) / Math.min(...rounds.map(([, other]) => other));
}

function sized(terrain: Terrain, side: number): Terrain {
  const range = { min: side, max: side };
  return terrain.kind === 'recipe'
    ? { ...terrain, recipe: { ...terrain.recipe, columns: range, rows: range } }
    : terrain;
}

export async function benchTerrain({ compileAndRunMs }: Baseline): Promise<Row[]> {
  const costs = PRACTICE_PROFILES.map((name) => {
    const rounds = Array.from({ length: ROUNDS }, () => timeOf([terrainOf(name), SEEDS]).microseconds / 1000);
    const ms = Math.min(...rounds);
    const measure = `${SEEDS} whole ${name} landscapes`;
    return atMost(MAX_COST, measure, ms / compileAndRunMs, `${ms.toFixed(0)} ms`);
  });
  const growths = PRACTICE_PROFILES.map((name) => {
    const terrain = terrainOf(name);
    const ratio = compare([sized(terrain, LARGE_SIDE), 1], [sized(terrain, SMALL_SIDE), 64]);
    return atMost(MAX_GROWTH, `Time for a cell of ${name}, ${LARGE_SIDE} a side against ${SMALL_SIDE}`, ratio);
  });
  return [...costs, ...growths];
}
