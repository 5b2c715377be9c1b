import seedrandom from 'seedrandom';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import type { Replay } from '../../../src/evaluation/report';
import { scoreOf } from '../../../src/oracle/score';
import { emptyTrace, record, RIGHT_DECLARATION, VIEW, WRONG_DECLARATION } from '../../../src/oracle/trace';
import type { ReplayPosition } from '../../../src/picture/mapScene';
import { type LandscapeMap, type Point, samePoint } from '../../../src/terrain/landscape';
import { createWorld } from '../../../src/terrain/terrain';

export type Call = Point & { declares?: boolean };

export function courseMap(seed: number): LandscapeMap {
  return createWorld(COURSE_ASSIGNMENT.terrain, 'linux-gcc', seed).landscape.toMap();
}

export function momentAt(call: number): ReplayPosition {
  return { call, fog: false, windows: true, earlier: true };
}

/** Views at random all over the landscape of seed 27, which is the worst case for drawing. */
export function scatteredCalls(count: number): Call[] {
  const random = seedrandom('scattered');
  return Array.from({ length: count }, () => ({ x: Math.floor(117 * random()), y: Math.floor(170 * random()) }));
}

/** A replay of the given calls, for runs that no sample solver makes. */
export function replayOf(
  calls: Call[],
  { map = courseMap(27), viewSize = 11, ...rest }: Partial<Replay> & { viewSize?: number } = {},
): Replay {
  const trace = emptyTrace(calls.length);
  for (const call of calls) {
    const declaration = samePoint(call, map.peak) ? RIGHT_DECLARATION : WRONG_DECLARATION;
    record(trace, call.declares ? declaration : VIEW, call.x, call.y);
  }
  const outcome = rest.returned && samePoint(rest.returned, map.peak) ? 'found' : 'wrong-peak';
  const run = { seed: 27, width: map.width, height: map.height, peak: map.peak, outcome, calls: calls.length } as const;
  return {
    solver: { file: 'solver.c', language: 'c' },
    settings: { profile: 'course', platform: 'linux-gcc', compiler: 'bundled', viewSize, seeds: '27', fingerprint: '' },
    run: { ...run, score: scoreOf(run) },
    map,
    trace,
    stackIds: new Uint32Array(calls.length),
    stacks: [[]],
    output: [],
    outputCut: false,
    findings: [],
    ...rest,
  };
}
