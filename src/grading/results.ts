import type { Finding } from '../diagnosis/finding';
import type { Summary } from '../evaluation/report';

/** One line of the handout's marking scheme. */
export interface RubricItem {
  id: string;
  title: string;
  maxPoints: number;
  /** Null if a person must read the code to decide. */
  points: number | null;
  evidence: string;
  /** Set if a marker typed the points. */
  typed?: {
    /** The points that the runs alone give. */
    automaticPoints: number | null;
    /** The solver has changed since the points were typed. */
    outdated: boolean;
  };
}

export interface Marks {
  items: RubricItem[];
  /** The points that the runs have shown, and those that a marker has typed. */
  awarded: number;
  /** The most that a person's reading could add. */
  undecided: number;
  maxPoints: number;
  /** Sentences for the marker, such as a score that is far better on the known seeds. */
  flags: string[];
}

export type SubmissionStatus = 'graded' | 'did-not-run' | 'missing' | 'ambiguous' | 'unreadable' | 'script-not-allowed';

export interface StudentResult {
  /** Unique in the class, and safe as a file name. */
  id: string;
  name: string;
  /** The learning platform's number for the student. */
  number?: string;
  email?: string;
  /** The submission's names in the download. */
  origins?: string[];
  /** Set if the platform marks the submission as late. */
  late?: boolean;
  /** Stands for the name on a leaderboard with aliases. */
  alias?: string;
  status: SubmissionStatus;
  /** The solver's copy, from the student's own folder among the results. */
  solver?: string;
  /** Says why, for any status but `graded`. */
  note?: string;
  course?: Summary;
  competition?: Summary;
  rank?: number;
  marks?: Marks;
  /** What the marker wrote for the student. */
  comment?: string;
  findings: Finding[];
  /** Set if the solver failed on hidden landscapes. */
  competitionCauses?: CompetitionCauses;
}

/** Why a solver fails in the competition, shown on public landscapes of the same kind. */
export interface CompetitionCauses {
  /** How many public landscapes were run, and on how many the solver failed. */
  landscapes: number;
  failed: number;
  /** The causes that the course's seeds did not show already. */
  findings: Finding[];
}

export const STATUS_WORDS: Record<SubmissionStatus, string> = {
  graded: 'Graded',
  'did-not-run': 'Did not run',
  missing: 'No solver',
  ambiguous: 'Several solvers',
  unreadable: 'Unreadable',
  'script-not-allowed': 'Script, not run',
};
