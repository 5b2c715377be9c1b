import * as vscode from 'vscode';
import type { Replay } from '../../evaluation/report';
import { UserError } from '../../userError';
import { command, setContext } from '../base/command';
import { ActionableError } from '../base/failures';
import { fileOf, type SolverSnapshot, uriOf } from '../input/solverSnapshot';
import { requireTrustFor } from '../input/trust';
import type { Feature } from '../services';

/** The calls per line are measured over this many seeds, so a line that has a count is reached in one of them. */
const SEEDS_SEARCHED = 100;

/** Goes from a line of code to its calls in the replay. Each use goes to the next one. */
export const callJump: Feature = ({ panelState, results, edits, engine, jobs, replays }) => {
  /** The first call after `after` that the line made, itself or through a helper. The search wraps round. */
  function nextCall(
    snapshot: SolverSnapshot,
    replay: Replay,
    line: vscode.Location,
    after: number,
  ): number | undefined {
    const file = fileOf(snapshot, line.uri);
    const isOnLine = replay.stacks.map((stack) =>
      stack.some((frame) => {
        const now = frame.file === file && edits.locate(snapshot, frame);
        return now && now.isSame && now.location.range.start.line === line.range.start.line;
      }),
    );
    const { length } = replay.trace;
    for (let step = 0; step < length; step++) {
      const index = (after + step) % length;
      if (isOnLine[replay.stackIds[index]]) return index + 1;
    }
    return undefined;
  }

  function jumpInOpenReplay(line: vscode.Location): boolean {
    const shown = panelState.replay;
    const call = shown && nextCall(shown.snapshot, shown.open.replay, line, shown.open.call ?? 0);
    if (call === undefined) return false;
    panelState.moveTo(call, 'seek');
    panelState.reveal();
    return true;
  }

  async function openSeedThatReaches(line: vscode.Location): Promise<void> {
    const result = results.involving(line.uri);
    if (!result || result.page.report.runs.length === 0) {
      const evaluate = { title: 'Evaluate Solver', command: 'mountain.evaluate' };
      throw new ActionableError('Evaluate the solver first, so that there are calls to show.', evaluate);
    }
    const { snapshot } = result;
    const { runs, findings } = result.page.report;
    const request = { ...snapshot.request, unchecked: true };
    requireTrustFor(request);
    const found = await jobs.run('replay', 'Looking for the calls of that line', async ({ signal }) => {
      for (const { seed } of runs.slice(0, SEEDS_SEARCHED).filter(({ calls }) => calls > 0)) {
        const call = nextCall(snapshot, await engine.replay(request, seed, { signal, findings }), line, 0);
        if (call !== undefined) return { seed, call };
      }
      return undefined;
    });
    if (found) return void (await replays.open(snapshot, found.seed, found));
    throw new UserError(
      `Line ${line.range.start.line + 1} made no call in the last evaluation. ` +
        'Choose a line that calls generate_view or declare_peak, or that calls a function which does.',
    );
  }

  /** A lens gives its line. The menu and the palette mean the cursor's. */
  async function showCalls(uri?: vscode.Uri, at?: { lineNumber?: number }): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const document = uri ?? editor?.document.uri;
    const lineIndex = at?.lineNumber === undefined ? editor?.selection.active.line : at.lineNumber - 1;
    if (!document || lineIndex === undefined) throw new UserError('Put the cursor on a line of your solver first.');
    const line = new vscode.Location(document, new vscode.Position(lineIndex, 0));
    if (!jumpInOpenReplay(line)) await openSeedThatReaches(line);
  }

  /** The command is offered in the files that an evaluation has run. */
  function offer(): void {
    const uris = results.all.flatMap(({ snapshot }) =>
      Object.keys(snapshot.request.source.files).map((file) => uriOf(snapshot, file)),
    );
    setContext(
      'evaluatedPaths',
      uris.map(({ fsPath }) => fsPath),
    );
  }

  return [command('showCalls', showCalls), results.onDidChange(offer)];
};
