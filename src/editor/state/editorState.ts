import type * as vscode from 'vscode';
import type { Engine } from '../../evaluation/engine';
import type { History } from '../../history/history';
import type { EditTracker } from '../input/editTracker';
import type { OpenSolvers } from '../input/openSolvers';
import type { SolverSnapshots } from '../input/solverSnapshots';
import type { Findings } from './findings';
import type { JobRunner } from './jobRunner';
import type { EvaluateOnSaveSetting } from './onSave';
import type { PanelState } from './panelState';
import type { Pins } from './pins';
import type { Results } from './results';
import type { OutdatedTracker } from './outdatedTracker';

/** What is known, and the engine that finds out more. */
export interface EditorState {
  context: vscode.ExtensionContext;
  engine: Engine;
  history: History;
  snapshots: SolverSnapshots;
  edits: EditTracker;
  solvers: OpenSolvers;
  results: Results;
  outdated: OutdatedTracker;
  findings: Findings;
  pins: Pins;
  onSave: EvaluateOnSaveSetting;
  panelState: PanelState;
  jobs: JobRunner;
}
