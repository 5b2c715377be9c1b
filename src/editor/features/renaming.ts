import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { languageOf } from '../../solver/entry';
import { messageOf } from '../../userError';
import { Debouncer } from '../base/debouncer';
import { findSourceFiles, readSource } from '../input/findSolvers';
import { SolverMove } from '../input/solverMove';
import { nameOf, pathOf } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** A solver that is renamed or moved keeps its panel, findings, history and pins. */
export const renaming: Feature = ({ history, results, findings, panelState, pins, jobs }) => {
  const debouncer = new Debouncer(300);
  const watcher = vscode.workspace.createFileSystemWatcher('**/*', false, true, true);
  const created: vscode.Uri[] = [];

  async function follow(from: vscode.Uri, to: vscode.Uri): Promise<void> {
    // This comes first, so that whatever is asked of the history under the new name waits for it.
    const moving = history.move(from.fsPath, to.fsPath);
    const move = new SolverMove(from, to);
    // A run that ends now would be filed under the old name.
    if (panelState.snapshot?.solver === move.from) (['solver', 'replay'] as const).forEach((kind) => jobs.cancel(kind));
    for (const holder of [panelState, findings, results]) holder.follow(move);
    pins.forgetAll();
    await moving.catch((error: unknown) => panelState.setError(`The history could not be moved: ${messageOf(error)}`));
  }

  async function followRename({ oldUri, newUri }: vscode.FileRenameEvent['files'][number]): Promise<void> {
    for (const file of await sourceFilesAt(newUri)) {
      await follow(vscode.Uri.file(path.join(oldUri.fsPath, path.relative(newUri.fsPath, file.fsPath))), file);
    }
  }

  /** A move in a terminal or a file manager shows only as a new file, with the text or the name of one that is gone. */
  async function followOutsideMoves(): Promise<void> {
    const places = created.splice(0);
    const gone = results.all.filter(
      ({ snapshot }) => snapshot.solver.startsWith('file:') && !fs.existsSync(pathOf(snapshot)),
    );
    if (gone.length === 0) return;
    const files = (await Promise.all(places.map(sourceFilesAt))).flat().filter((file) => !results.of(file.toString()));
    const texts = await Promise.all(files.map(readSource));
    for (const { snapshot } of gone) {
      const { entry, files: own } = snapshot.request.source;
      const sameText = files.filter((_, index) => texts[index] === own[entry]);
      const matches =
        sameText.length > 0 ? sameText : files.filter(({ fsPath }) => path.basename(fsPath) === nameOf(snapshot));
      if (matches.length === 1) await follow(vscode.Uri.parse(snapshot.solver), matches[0]);
    }
  }

  return [
    debouncer,
    watcher,
    vscode.workspace.onDidRenameFiles(({ files }) => files.forEach((file) => void followRename(file))),
    watcher.onDidCreate((uri) => {
      created.push(uri);
      debouncer.after(() => void followOutsideMoves());
    }),
  ];
};

async function sourceFilesAt(place: vscode.Uri): Promise<vscode.Uri[]> {
  const stats = await fs.promises.stat(place.fsPath).catch(() => undefined);
  if (stats?.isDirectory()) return findSourceFiles(place);
  return stats && languageOf(place.fsPath) ? [place] : [];
}
