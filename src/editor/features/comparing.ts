import path from 'node:path';
import * as vscode from 'vscode';
import type { Baseline } from '../../protocol/messages';
import type { HistoryPoint } from '../../history/compare';
import { UserError } from '../../userError';
import { BASELINE_LABELS } from '../actions/replays';
import { snapshotIn } from './commandArguments';
import { command } from '../base/command';
import { ActionableError } from '../base/failures';
import { codeColumn } from '../base/layout';
import { askToPick } from '../base/prompts';
import { describeScore } from '../base/text';
import { nameOf, pathOf, uriOf } from '../input/solverSnapshot';
import type { Feature } from '../services';
import type { Result } from '../state/results';

const SCHEME = 'mountain-history';

/** Names one file of one evaluation. It is all that is needed to read the file again after a reload. */
interface SavedFile {
  solverPath: string;
  id: string;
  file: string;
}

/** The history of a solver, and diffs of its code from one evaluation to another. */
export const comparing: Feature = (services) => {
  const { history, evaluator, edits, panelState, panel } = services;

  async function provideTextDocumentContent({ query }: vscode.Uri): Promise<string> {
    const { solverPath, id, file } = JSON.parse(query) as SavedFile;
    return (await history.open(solverPath, id)).source.files[file] ?? '';
  }

  /** One diff for each file that differs. The right side is the document itself, unless that has changed since. */
  async function showDiff({ snapshot, page }: Result, { id }: HistoryPoint, label: string): Promise<void> {
    const solverPath = pathOf(snapshot);
    const { entry, files } = snapshot.request.source;
    const earlier = (await history.open(solverPath, id)).source.files;
    const changed = Object.keys(files).filter((file) => files[file] !== earlier[file]);
    const ownId = edits.hasChanged(snapshot) ? page.standing?.trend.at(-1)?.id : undefined;
    for (const file of changed.length > 0 ? changed.toReversed() : [entry]) {
      const after = ownId ? savedUri({ solverPath, id: ownId, file }) : uriOf(snapshot, file);
      const title = `${path.posix.basename(file)} (${label} ↔ This run)`;
      const options = { viewColumn: codeColumn(), preview: changed.length < 2 };
      await vscode.commands.executeCommand('vscode.diff', savedUri({ solverPath, id, file }), after, title, options);
    }
  }

  async function compareWith(result: Result, baseline: Baseline): Promise<void> {
    const comparison = result.page.standing?.[baseline];
    if (!comparison) throw nothingEarlier(result);
    await showDiff(result, comparison.against, BASELINE_LABELS[baseline]);
  }

  async function latestIn(args: unknown[]): Promise<Result> {
    const result = await evaluator.recall(await snapshotIn(args, services));
    if (result) return result;
    const evaluate = { title: 'Evaluate Solver', command: 'mountain.evaluate' };
    throw new ActionableError('This solver has not been evaluated with these settings yet.', evaluate);
  }

  async function showHistory(result: Result): Promise<void> {
    const { trend = [], best } = result.page.standing ?? {};
    const items = trend.slice(0, -1).map((point) => ({
      label: describeScore(point.summary),
      description:
        new Date(point.time).toLocaleString() + (point.id === best?.against.id ? ' · the best before now' : ''),
      point,
    }));
    if (items.length === 0) throw nothingEarlier(result);
    const { point } = await askToPick(items.reverse(), {
      title: `History of ${nameOf(result.snapshot)}. Now: ${describeScore(result.page.report.summary)}`,
      placeHolder: 'Choose an evaluation, to compare its code with the latest',
    });
    await showDiff(result, point, new Date(point.time).toLocaleString());
  }

  return [
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, { provideTextDocumentContent }),
    command('showHistory', async (...args) => showHistory(await latestIn(args))),
    command('compareWithPrevious', async (...args) => compareWith(await latestIn(args), 'previous')),
    command('compareWithBest', async (...args) => compareWith(await latestIn(args), 'best')),
    panel.on('showDiff', ({ against }) => {
      const { snapshot, page } = panelState.content;
      return snapshot && page.kind === 'evaluation' && compareWith({ snapshot, page }, against);
    }),
  ];
};

function savedUri(saved: SavedFile): vscode.Uri {
  return vscode.Uri.from({ scheme: SCHEME, path: `/${path.posix.basename(saved.file)}`, query: JSON.stringify(saved) });
}

function nothingEarlier({ snapshot }: Result): UserError {
  return new UserError(
    `There is no earlier run of ${nameOf(snapshot)} to compare with. Change the code, and evaluate it again.`,
  );
}
