import type { Finding } from '../diagnosis/finding';
import type { RunResult, RunSettings, Summary } from '../evaluation/report';

export interface ParScore {
  name: string;
  summary: Summary;
  /** Set where the score was measured beforehand, or on fewer seeds, and says so. */
  note?: string;
}

export interface FailureGroup {
  /** Without its seeds. Its example is the shortest run. */
  finding: Omit<Finding, 'seeds'>;
  count: number;
  someSeeds: number[];
}

export interface Hunt {
  settings: RunSettings;
  summary: Summary;
  skipReason?: string;
  groups: FailureGroup[];
  /** Runs by where the peak lay, as a share of the landscape's width and height: side × side bins, row by row. */
  blindSpots: { side: number; runs: number[]; failures: number[] };
}

export interface TerrainRow {
  profile: string;
  summary: Summary;
  /** The commonest cause of failure. */
  mainCause?: Omit<Finding, 'seeds'>;
}

export interface CrossCheck {
  /** Such as "gcc 12.2.0". */
  systemCompiler: string;
  bundled: Summary;
  system: Summary;
  differences: { seed: number; bundled: RunResult; system: RunResult }[];
  /** What either compiler found that would explain a difference, or why it built nothing. */
  findings: Finding[];
}
