import path from 'node:path';
import * as vscode from 'vscode';
import { Engine } from '../evaluation/engine';
import { History } from '../history/history';
import { Evaluator } from './actions/evaluator';
import { ParScores } from './actions/par';
import { Replays } from './actions/replays';
import { Analyses } from './actions/analyses';
import { EditTracker } from './input/editTracker';
import { OpenSolvers } from './input/openSolvers';
import { SolverSnapshots } from './input/solverSnapshots';
import { Panel } from './panel/panel';
import type { EditorState } from './state/editorState';
import { Findings } from './state/findings';
import { EvaluateOnSaveSetting } from './state/onSave';
import { Pins } from './state/pins';
import { Results } from './state/results';
import { PanelState } from './state/panelState';
import { OutdatedTracker } from './state/outdatedTracker';
import { JobRunner } from './state/jobRunner';

/** All that the features share. They know these, and not each other. */
export interface Services extends EditorState {
  panel: Panel;
  par: ParScores;
  replays: Replays;
  evaluator: Evaluator;
  analyses: Analyses;
}

/** Connects one thing that users can do or see, and gives what must be disposed of. */
export type Feature = (services: Services) => vscode.Disposable[];

export function createServices(context: vscode.ExtensionContext): Services {
  const own = <T extends vscode.Disposable>(service: T): T => {
    context.subscriptions.push(service);
    return service;
  };
  const history = new History(path.join(context.globalStorageUri.fsPath, 'history'));
  const snapshots = new SolverSnapshots();
  const edits = own(new EditTracker());
  const results = own(new Results());
  const state: EditorState = {
    context,
    engine: new Engine(),
    history,
    snapshots,
    edits,
    solvers: own(new OpenSolvers()),
    results,
    outdated: own(new OutdatedTracker(edits, snapshots, results)),
    findings: own(new Findings()),
    pins: own(new Pins(history)),
    onSave: own(new EvaluateOnSaveSetting()),
    panelState: own(new PanelState()),
    jobs: own(new JobRunner()),
  };
  const par = new ParScores(state);
  const replays = new Replays(state);
  const panel = own(new Panel(context.extensionUri, (error) => state.panelState.setError(error)));
  return {
    ...state,
    panel,
    par,
    replays,
    evaluator: new Evaluator(state, replays, par),
    analyses: new Analyses(state),
  };
}
