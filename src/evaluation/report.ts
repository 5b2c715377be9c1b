import type { Finding, FindingCode } from '../diagnosis/finding';
import type { Outcome } from '../oracle/score';
import type { Trace } from '../oracle/trace';
import type { CompilerChoice } from '../solver/build';
import type { Language, SourcePlace, Stack } from '../solver/source';
import type { LandscapeMap, Point } from '../terrain/landscape';
import type { Difficulty } from '../terrain/measure';
import type { Platform } from '../terrain/randomStream';

export const REPORT_FORMAT_VERSION = 1;

export interface RunResult {
  seed: number;
  width: number;
  height: number;
  peak: Point;
  outcome: Outcome;
  calls: number;
  score: number;
  /** Why a run failed. Missing for one that was found or skipped. */
  cause?: FindingCode;
}

/** An array is one. An evaluation of a million seeds keeps its runs packed behind this instead. */
export interface RunList extends Iterable<RunResult> {
  readonly length: number;
  at(index: number): RunResult | undefined;
}

/** The scores over all seeds are null where nothing ran or some seeds were skipped. */
export interface Summary {
  seeds: number;
  found: number;
  skipped: number;
  /** The course's score, to two decimals as its harness prints it. */
  mean: number | null;
  median: number | null;
  worst: number | null;
  /** The part of the mean that comes from failed runs. */
  penalty: number | null;
  /** Over the runs that found the peak, as the competition counts; null where there are none. Not rounded. */
  meanFound: number | null;
  worstFound: number | null;
}

export interface RunSettings {
  profile: string;
  platform: Platform;
  compiler: CompilerChoice;
  viewSize: number;
  /** Such as "0-99". */
  seeds: string;
  /** Equal for two evaluations exactly where their scores can be compared. */
  fingerprint: string;
}

/** A line that calls the oracle, measured over the first block of seeds. */
export interface CallSite extends SourcePlace {
  callsPerSeed: number;
}

export interface Evaluation {
  formatVersion: typeof REPORT_FORMAT_VERSION;
  solver: { file: string; language: Language };
  settings: RunSettings;
  summary: Summary;
  /** Why seeds were skipped, as a sentence. */
  skipReason?: string;
  /** What made seeds be skipped. `clock` also where the clock ended a run: only then does the machine's speed matter. */
  cutBy?: 'hangs' | 'memory' | 'work' | 'clock';
  /** The most important first. */
  findings: Finding[];
  /** The cause of each failed run, with that run's own numbers, for the first 200 of them. Each has one seed. */
  failures: Finding[];
  callSites: CallSite[];
  /** In the order asked for. Empty where nothing could run. */
  runs: RunList;
}

/** An evaluation as plain JSON. */
export interface Report extends Evaluation {
  runs: RunResult[];
}

export function toReport(evaluation: Evaluation): Report {
  return { ...evaluation, runs: [...evaluation.runs] };
}

/** What the solver printed after `call` calls and before the next. */
export interface PrintedText {
  call: number;
  text: string;
}

/** One run in full. Plain data and typed arrays, so that it can cross to the panel. */
export interface Replay {
  solver: Evaluation['solver'];
  settings: RunSettings;
  run: RunResult;
  map: LandscapeMap;
  trace: Trace;
  /** Call N was made from `stacks[stackIds[N - 1]]`. */
  stackIds: Uint32Array;
  stacks: Stack[];
  returned?: Point;
  output: PrintedText[];
  /** True where the solver printed more than the limit. */
  outputCut: boolean;
  /** Set if the clock ended the run, so that a faster machine might give another result. */
  endedByClock?: true;
  /** Of this run alone, the cause of a failure first. */
  findings: Finding[];
}

export interface LandscapePreview extends Difficulty {
  seed: number;
  map: LandscapeMap;
}
