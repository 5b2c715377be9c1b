import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COURSE_ASSIGNMENT } from '../src/assignment/assignment';
import { seedRange } from '../src/assignment/seeds';
import { Engine } from '../src/evaluation/engine';
import type { EvaluationRequest } from '../src/evaluation/request';
import { loadSolver } from '../src/solver/load';
import type { Baseline } from './baseline';
import { atMost, measureCli, median, medianOf, type Row, run, sample, STRIDER } from './measure';

const EDITS = 11;
/** A student takes at least this long between two evaluations. */
const PAUSE_MS = 500;
const MAX_MEGABYTES = 700;
const MIN_SPEED_UP = 12;
const HANG_VERDICT_MS = 5000;

/** Milliseconds from the start of an evaluation. */
interface EditTimes {
  score: number;
  findings: number;
  /** Just before it. */
  baseline: number;
}

const ms = (value: number): string => `${value.toFixed(0)} ms`;

export async function benchEditLoop({ compileAndRunMs, timeCompileAndRun }: Baseline): Promise<Row[]> {
  const firstMs = await medianOf(5, () =>
    Number(run(process.execPath, ['--import', 'tsx', path.join(__dirname, 'firstEvaluation.ts')])),
  );
  const engine = new Engine();
  try {
    let edits = 0;
    const edited = async (file: string = STRIDER): Promise<EvaluationRequest> => {
      const { files, entry, ...rest } = await loadSolver(file);
      // The code changes too, or the machine code of the last build would be used again.
      const text = files[entry].replace(/find_highest_point\(\) \{/, `$& volatile int edit = ${++edits}; (void)edit;`);
      const source = { ...rest, entry, files: { [entry]: text } };
      return { source, assignment: COURSE_ASSIGNMENT, compiler: 'bundled', seeds: seedRange(0, 100) };
    };
    const timeAfterPause = async (isPrepared: boolean, file?: string): Promise<EditTimes> => {
      const request = await edited(file);
      if (isPrepared) await engine.prepare(request);
      await sleep(PAUSE_MS);
      const baseline = await timeCompileAndRun();
      await sleep(PAUSE_MS);
      const start = performance.now();
      let score = NaN;
      await engine.evaluate(request, { onScored: () => (score = performance.now() - start) });
      return { score, findings: performance.now() - start, baseline };
    };
    const timeEdits = async (isPrepared: boolean, file?: string): Promise<EditTimes[]> => {
      const samples: EditTimes[] = [];
      while (samples.length < EDITS) samples.push(await timeAfterPause(isPrepared, file));
      return samples;
    };
    const row = (most: number, measure: string, samples: EditTimes[], until: 'score' | 'findings'): Row => {
      const ratio = median(samples.map((each) => each[until] / each.baseline));
      return atMost(most, measure, ratio, ms(median(samples.map((each) => each[until]))));
    };
    await engine.evaluate(await edited());
    const changed = await timeEdits(false);
    const prepared = await timeEdits(true);
    const faulty = await timeEdits(false, sample('past-edge.c'));
    const { score: hangMs } = await timeAfterPause(true, sample('spins.c'));
    return [
      row(1, 'Changed source to the score of 100 seeds, compiler warm', changed, 'score'),
      row(0.25, 'The same, compiled during a pause', prepared, 'score'),
      row(3, 'Changed source to all findings', changed, 'findings'),
      row(3, 'The same, with a fault and the values on its line', faulty, 'findings'),
      atMost(8, 'First score, with no warm-up', firstMs / compileAndRunMs, ms(firstMs)),
      atMost(1, 'Verdict on a solver that always hangs, against 5 s', hangMs / HANG_VERDICT_MS, ms(hangMs)),
    ];
  } finally {
    await engine.dispose();
  }
}

/** `MOUNTAIN_EARLIER_CLI` is the dist/cli.js of a checkout of version 1.0, which had no checked runs. */
export async function benchWholeCommand(): Promise<Row[]> {
  const earlier = process.env.MOUNTAIN_EARLIER_CLI;
  if (!earlier) return [];
  const pairs: number[][] = [];
  while (pairs.length < 7)
    pairs.push([(await measureCli(['eval', STRIDER])).ms, (await measureCli(['eval', STRIDER], earlier)).ms]);
  const [now, before] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return [atMost(1.7, 'The whole `mountain eval`, against version 1.0', now / before, `${ms(now)}, ${ms(before)}`)];
}

export async function benchManySeeds({ timeOneSeed }: Baseline): Promise<Row[]> {
  const baselines: number[] = [];
  const evaluate = async (seeds: number): ReturnType<typeof measureCli> => {
    const samples = [];
    while (samples.length < 3) {
      samples.push(await measureCli(['eval', STRIDER, '--jobs', '2', '--seeds', `0-${seeds - 1}`]));
      if (seeds === 1_000_000) baselines.push(await timeOneSeed());
    }
    return {
      ms: median(samples.map((sample) => sample.ms)),
      megabytes: median(samples.map((sample) => sample.megabytes)),
    };
  };
  const [few, many, million] = [await evaluate(100), await evaluate(100_000), await evaluate(1_000_000)];
  const ourMicroseconds = (1000 * (million.ms - few.ms)) / (1_000_000 - 100);
  const speedUp = median(baselines) / ourMicroseconds;
  const memory = `${million.megabytes.toFixed(0)} MB`;
  return [
    {
      measure: 'Seeds per second past start-up, 2 workers',
      ratio: speedUp,
      target: `at least ${MIN_SPEED_UP}×`,
      met: speedUp >= MIN_SPEED_UP,
      detail: `${ourMicroseconds.toFixed(1)} µs a seed against ${median(baselines).toFixed(0)}`,
    },
    atMost(11, '1,000,000 seeds against 100,000: time', million.ms / many.ms, `${ms(million.ms)}, ${ms(many.ms)}`),
    atMost(
      1.3,
      '1,000,000 seeds against 100,000: peak memory',
      million.megabytes / many.megabytes,
      `${memory}, ${many.megabytes.toFixed(0)} MB`,
    ),
    atMost(1, `1,000,000 seeds: peak memory against ${MAX_MEGABYTES} MB`, million.megabytes / MAX_MEGABYTES, memory),
  ];
}
