import type { Overview, Receipt } from '../competition/api';
import type { Progress } from '../evaluation/request';
import type { LandscapePreview, Replay, Report, RunResult } from '../evaluation/report';
import type { Finding, FindingCode } from '../diagnosis/finding';
import type { Marks, StudentResult } from '../grading/results';
import type { SourcePlace } from '../solver/source';
import type { CrossCheck, Hunt, ParScore, TerrainRow } from '../analysis/results';
import type { HistorySummary } from '../history/compare';
import type { DebugHostMessage, DebugPanelMessage } from './debug';

export interface EvaluationPage {
  kind: 'evaluation';
  report: Report;
  standing?: HistorySummary;
  par?: ParScore[];
  /** Regression cases, each run alone. They are not part of the score. */
  pinned: RunResult[];
  /** The table that this evaluation was opened from. */
  terrains?: TerrainRow[];
  /** The seeds only number landscapes that came from a key. */
  isHidden?: boolean;
}

/** What the panel shows, under any replay. */
export type Page =
  | { kind: 'empty' }
  | EvaluationPage
  | { kind: 'hunt'; solver: string; hunt: Hunt }
  | { kind: 'terrains'; solver: string; rows: TerrainRow[] }
  | { kind: 'crossCheck'; solver: string; crossCheck: CrossCheck }
  | { kind: 'checklist'; solver: string; marks: Marks }
  | { kind: 'class'; folder: string; students: StudentResult[]; notes?: string[] }
  | CompetitionPage
  | DesignPage;

export interface CompetitionPage extends Receipt {
  kind: 'competition';
  /** The site's address, without the personal part of the link. */
  site: string;
  overview: Overview;
}

export interface DesignPage {
  kind: 'design';
  title: string;
  profile: string;
  /** Of the last valid text, while `problems` has entries. */
  previews: LandscapePreview[];
  par?: ParScore[];
  problems: { line: number; message: string }[];
}

export interface OpenReplay {
  replay: Replay;
  /** The call to stand on. Without it a failed run opens on its failure, and any other plays from the start. */
  call?: number;
  /** The same seed in an earlier evaluation, to draw beneath. */
  earlier?: { label: string } & Pick<Replay, 'trace' | 'returned' | 'run'>;
  /** Whose solver it is, in a graded class. */
  student?: string;
}

/** The settings are those of mountain.json, and the editor's own for the profile, the platform and the compiler. */
export type OutdatedBy = 'code' | 'settings';

export interface PanelStatus {
  /** Work under way, which can be cancelled. */
  busy?: { label: string; progress?: Progress };
  /** Why the last request gave nothing. */
  error?: string;
  /** What has changed since what is shown was run. */
  outdated?: OutdatedBy;
  /** The folder of the solver on show, unless that is the workspace itself. Two solvers often have the same name. */
  folder?: string;
  evaluateOnSave: boolean;
  pinnedSeeds: number[];
}

/** The host owns the state, and sends all of it again after each `ready`. */
export type HostMessage =
  | DebugHostMessage
  | { type: 'page'; page: Page }
  /** Covers the page until a message without `open` closes it. */
  | { type: 'replay'; open?: OpenReplay }
  | { type: 'seek'; call: number }
  | { type: 'status'; status: PanelStatus }
  /** Asks for a `savePicture` of the open replay. */
  | { type: 'requestPicture'; width: number };

export type Baseline = 'previous' | 'best';

export type PanelMessage =
  | DebugPanelMessage
  | { type: 'ready' }
  | { type: 'evaluate' }
  | { type: 'cancel' }
  | { type: 'dismissError' }
  | { type: 'hunt' }
  | { type: 'setEvaluateOnSave'; on: boolean }
  /** Of the page on show. `profile` picks a row of the terrains page, and `compiler` a side of a cross-check. */
  | { type: 'openReplay'; seed: number; call?: number; against?: Baseline; profile?: string; compiler?: 'system' }
  | { type: 'closeReplay' }
  /** The replay now stands on this call, so the editor highlights its line. */
  | { type: 'stepped'; call: number }
  | { type: 'revealSource'; place: SourcePlace }
  | { type: 'explainFinding'; code: FindingCode }
  | { type: 'showDiff'; against: Baseline }
  | { type: 'setPinned'; seed: number; pinned: boolean }
  | { type: 'debugSeed'; seed: number; call?: number; finding?: Omit<Finding, 'seeds'> }
  | { type: 'openProfile'; profile: string }
  | { type: 'backToTerrains' }
  | { type: 'openStudent'; id: string }
  | { type: 'openFeedback'; id: string }
  | { type: 'openGradingFile'; file: 'grades' | 'leaderboard' }
  | { type: 'setPoints'; id: string; item: string; points: number | null }
  | { type: 'setComment'; id: string; comment: string }
  | { type: 'showStudentCode'; id: string; item: string }
  | { type: 'chooseGradebook' }
  | { type: 'savePicture'; png: Uint8Array };
