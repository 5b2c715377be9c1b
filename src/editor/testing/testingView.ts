import * as vscode from 'vscode';
import { UserError } from '../../userError';
import { command } from '../base/command';
import type { Feature } from '../services';
import { SolverTests } from './solverTests';

/** Lists solvers and their seeds in the Testing view, which appears only once there is a solver. */
export const testingView: Feature = (services) => {
  const { solvers, results, replays } = services;
  let made: SolverTests | undefined;
  const tests = (): SolverTests => (made ??= new SolverTests(services));

  /** Shows the run that the row reports, even if the code has changed since. */
  async function replay(solver: string, seed: number, call?: number): Promise<void> {
    const result = results.of(solver);
    if (result) await replays.open(result.snapshot, seed, { call });
    else await vscode.commands.executeCommand('mountain.replaySeed', vscode.Uri.parse(solver), seed);
  }

  /** A row's menu passes the row, and a message's button passes the message with its row. */
  async function replayRow(chosen: vscode.TestItem | { test: vscode.TestItem }): Promise<void> {
    const target = tests().tree.targetOf('test' in chosen ? chosen.test : chosen);
    if (target?.seed === undefined) throw new UserError('Choose a seed in the Testing view.');
    await replay(target.solver.toString(), target.seed);
  }

  return [
    solvers.onDidChange(() => solvers.visible.forEach((document) => void tests().discover(document))),
    // Later, so that a hundred rows don't stand between an evaluation and the panel.
    results.onDidChange(({ snapshot }) =>
      setImmediate(() => {
        const result = results.of(snapshot.solver);
        if (result) tests().publish(result);
      }),
    ),
    command('replayTest', replayRow),
    command('replayTestSeed', replay),
    { dispose: () => made?.dispose() },
  ];
};
