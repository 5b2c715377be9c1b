import path from 'node:path';
import * as vscode from 'vscode';
import { BUILD_COMMAND, starterKit } from '../../kit/starterKit';
import { writeFiles, type WrittenFiles } from '../../kit/write';
import { crossCheck } from '../../analysis/crossCheck';
import type { CrossCheck } from '../../analysis/results';
import { snapshotIn } from './commandArguments';
import { command } from '../base/command';
import { inert } from '../base/text';
import { assignmentFor } from '../input/assignments';
import { askForFolder, currentFolder } from '../input/folders';
import { nameOf, withRequest } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Cross-check with My Compiler and Export Starter Kit. */
export const crossCheckAndKit: Feature = (services) => {
  const { engine, analyses, snapshots } = services;

  async function check(...args: unknown[]): Promise<CrossCheck> {
    const snapshot = withRequest(await snapshotIn(args, services), { compiler: 'bundled' });
    snapshots.requireUnconfined(snapshot, 'A solver built by your own compiler');
    const page = await analyses.run(snapshot, 'Cross-checking with your compiler', async (options) => ({
      kind: 'crossCheck',
      solver: nameOf(snapshot),
      crossCheck: await crossCheck(engine, snapshot.request, options),
    }));
    return page.crossCheck;
  }

  return [command('crossCheck', check), command('exportStarterKit', exportKit)];
};

/** The kit follows the assignment that is being worked on, wherever it is written to. */
async function exportKit(target?: unknown): Promise<WrittenFiles & { note?: string }> {
  const folder =
    target instanceof vscode.Uri ? target.fsPath : await askForFolder('Choose a folder for the starter kit');
  const { files, note } = starterKit(await assignmentFor(currentFolder() ?? folder));
  const { written, kept } = await writeFiles(folder, files);
  const sentences = [
    written.length > 0 && `Wrote ${written.join(', ')} in ${path.basename(folder)}.`,
    kept.length > 0 && `Kept your own ${kept.join(', ')}. Choose an empty folder to get the kit's.`,
    note ?? `Build with: ${BUILD_COMMAND}`,
  ];
  const message = inert(sentences.filter(Boolean).join(' '));
  void (note || kept.length > 0
    ? vscode.window.showWarningMessage(message)
    : vscode.window.showInformationMessage(message));
  return { written, kept, note };
}
