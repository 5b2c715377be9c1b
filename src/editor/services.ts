import path from 'node:path';
import * as vscode from 'vscode';
import { Engine } from '../evaluation/engine';
import { History } from '../study/history';
import { Evaluator } from './actions/evaluator';
import { Par } from './actions/par';
import { Replays } from './actions/replays';
import { Studies } from './actions/studies';
import { Edits } from './input/edits';
import { OpenSolvers } from './input/openSolvers';
import { Trials } from './input/trials';
import { Panel } from './panel/panel';
import { Findings } from './state/findings';
import { OnSave } from './state/onSave';
import { Pins } from './state/pins';
import { Results } from './state/results';
import { Stage } from './state/stage';
import { Staleness } from './state/staleness';
import { Work } from './state/work';

/** What is known, and the engine that finds out more. */
export interface State {
  context: vscode.ExtensionContext;
  engine: Engine;
  history: History;
  trials: Trials;
  edits: Edits;
  solvers: OpenSolvers;
  results: Results;
  staleness: Staleness;
  findings: Findings;
  pins: Pins;
  onSave: OnSave;
  stage: Stage;
  work: Work;
}

/** All that the features share. They know these, and not each other. */
export interface Services extends State {
  panel: Panel;
  par: Par;
  replays: Replays;
  evaluator: Evaluator;
  studies: Studies;
}

/** Connects one thing that users can do or see, and gives what must be disposed of. */
export type Feature = (services: Services) => vscode.Disposable[];

export function createServices(context: vscode.ExtensionContext): Services {
  const own = <T extends vscode.Disposable>(service: T): T => {
    context.subscriptions.push(service);
    return service;
  };
  const history = new History(path.join(context.globalStorageUri.fsPath, 'history'));
  const trials = new Trials();
  const edits = own(new Edits());
  const results = own(new Results());
  const state: State = {
    context,
    engine: new Engine(),
    history,
    trials,
    edits,
    solvers: own(new OpenSolvers()),
    results,
    staleness: own(new Staleness(edits, trials, results)),
    findings: own(new Findings()),
    pins: own(new Pins(history)),
    onSave: own(new OnSave()),
    stage: own(new Stage()),
    work: own(new Work()),
  };
  const par = new Par(state);
  const replays = new Replays(state);
  const panel = own(new Panel(context.extensionUri, (error) => state.stage.setError(error)));
  return { ...state, panel, par, replays, evaluator: new Evaluator(state, replays, par), studies: new Studies(state) };
}
