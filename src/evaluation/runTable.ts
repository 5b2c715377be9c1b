import { FINDING_CODES, type FindingCode } from '../diagnosis/finding';
import { type Outcome, OUTCOMES, scoreOf } from '../oracle/score';
import type { Landscape } from '../terrain/landscape';
import type { RunList, RunResult } from './report';

/** Runs by column, at 14 bytes each, which cross between threads without being taken apart. */
export interface RunColumns {
  /** Width, height, and the peak's column and row. */
  maps: Uint16Array;
  calls: Uint32Array;
  outcomes: Uint8Array;
  /** An index into FINDING_CODES, plus 1. */
  causes: Uint8Array;
}

type MapFacts = Pick<Landscape, 'width' | 'height' | 'peak'>;

const UNKNOWN_MAP: MapFacts = { width: 0, height: 0, peak: { x: 0, y: 0 } };
const SKIPPED = OUTCOMES.indexOf('skipped');

/** The runs of a list of seeds. Each is skipped until it is set. */
export class RunTable implements RunList {
  readonly length: number;
  readonly columns: RunColumns;

  /** `mapOf` gives the landscape of a seed that was skipped, which is then worked out only if it is asked for. */
  constructor(
    private readonly seeds: readonly number[],
    private readonly mapOf: (seed: number) => MapFacts = () => UNKNOWN_MAP,
  ) {
    const length = (this.length = seeds.length);
    this.columns = {
      maps: new Uint16Array(4 * length),
      calls: new Uint32Array(length),
      outcomes: new Uint8Array(length).fill(SKIPPED),
      causes: new Uint8Array(length),
    };
  }

  set(index: number, { width, height, peak }: MapFacts, outcome: Outcome, calls: number, cause?: FindingCode): void {
    const { maps, outcomes, causes } = this.columns;
    maps[4 * index] = width;
    maps[4 * index + 1] = height;
    maps[4 * index + 2] = peak.x;
    maps[4 * index + 3] = peak.y;
    this.columns.calls[index] = calls;
    outcomes[index] = OUTCOMES.indexOf(outcome);
    if (cause) causes[index] = FINDING_CODES.indexOf(cause) + 1;
  }

  paste(index: number, { maps, calls, outcomes, causes }: RunColumns): void {
    this.columns.maps.set(maps, 4 * index);
    this.columns.calls.set(calls, index);
    this.columns.outcomes.set(outcomes, index);
    this.columns.causes.set(causes, index);
  }

  at(position: number): RunResult | undefined {
    const index = position < 0 ? position + this.length : position;
    if (index < 0 || index >= this.length) return undefined;
    const { maps, causes } = this.columns;
    const seed = this.seeds[index];
    const outcome = OUTCOMES[this.columns.outcomes[index]];
    const at = 4 * index;
    const { width, height, peak } =
      outcome === 'skipped'
        ? this.mapOf(seed)
        : { width: maps[at], height: maps[at + 1], peak: { x: maps[at + 2], y: maps[at + 3] } };
    const run: RunResult = { seed, width, height, peak, outcome, calls: this.columns.calls[index], score: 0 };
    run.score = scoreOf(run);
    if (causes[index] > 0) run.cause = FINDING_CODES[causes[index] - 1];
    return run;
  }

  *[Symbol.iterator](): Iterator<RunResult> {
    for (let index = 0; index < this.length; index++) yield this.at(index) as RunResult;
  }
}
