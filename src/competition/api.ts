// What the competition's site and its clients say to each other. docs/competition.md describes it.
import type { Assignment } from '../assignment/assignment';
import type { FindingCode } from '../diagnosis/finding';
import type { Summary } from '../evaluation/report';
import type { SourcePlace } from '../solver/source';

/** For one entry. */
export const ENTRY_LIMITS = { files: 64, kilobytes: 256 };

/** In `closed`, the final ranks are still being computed. */
export type Phase = 'not-open' | 'open' | 'closed' | 'final';

/** Each file's bytes in base64, by its name, with / between folders. */
export interface Upload {
  files: Record<string, string>;
}

export type FailureKind = FindingCode | 'skipped';

export interface FailureCount {
  kind: FailureKind;
  count: number;
}

export interface CompileError extends SourcePlace {
  message: string;
}

/** All that a student learns of a run on hidden landscapes. */
export type EntryResult =
  | { status: 'graded'; summary: Summary; failures: FailureCount[] }
  | { status: 'did-not-run'; errors: CompileError[] }
  /** The site's fault, so the entry is not counted. */
  | { status: 'not-graded' };

/** `place` is 1 for the entry that has waited longest. */
export type EntryState = EntryResult | { status: 'queued'; place: number };

export interface Entry {
  id: number;
  file: string;
  /** In ISO 8601, as all times are. */
  receivedAt: string;
  /** The lecturer has taken it off the leaderboard. */
  hidden: boolean;
  /** It is the student's best entry. */
  counts: boolean;
  state: EntryState;
}

export interface Receipt {
  entry: Entry;
  /** The site had this code already, so no new entry was used. */
  isRepeat: boolean;
}

export interface BoardRow {
  rank: number;
  name: string;
  summary: Summary;
}

/** The competition as one student sees it. */
export interface Overview {
  title: string;
  phase: Phase;
  opensAt: string | null;
  closesAt: string | null;
  /** What a local build needs to be the same as the site's. */
  build: Pick<Assignment, 'viewSize' | 'platform' | 'limits'>;
  name: string;
  /** The name on the leaderboard. */
  shownAs: string;
  entriesLeft: number;
  board: (BoardRow & { isYou: boolean })[];
}

/** The body of every refusal. */
export interface ErrorReply {
  error: string;
}
