import path from 'node:path';
import * as vscode from 'vscode';
import { checkPictureWidth } from '../../picture/pictureWidth';
import { messageOf, UserError } from '../../userError';
import { command } from '../base/command';
import { ActionableError } from '../base/failures';
import { answerTo, askForText } from '../base/prompts';
import { inert } from '../base/text';
import { nameOf } from '../input/solverSnapshot';
import type { Feature } from '../services';

const SUGGESTED_WIDTH = 1600;

/** Export Replay as PNG. The panel draws the picture, since it alone knows the view, and it is saved here. */
export const pictures: Feature = ({ panelState, panel }) => {
  async function exportPicture(): Promise<void> {
    if (!panelState.replay) {
      throw new ActionableError('Open a replay first.', { title: 'Replay Seed', command: 'mountain.replaySeed' });
    }
    // A hidden panel comes back while the question is answered.
    panelState.reveal();
    panel.post({ type: 'requestPicture', width: await askForWidth() });
  }

  async function save(png: Uint8Array): Promise<void> {
    if (!panelState.replay) return;
    const { snapshot, open } = panelState.replay;
    const name = `${path.parse(nameOf(snapshot)).name}-seed-${open.replay.run.seed}.png`;
    const defaultUri = vscode.Uri.file(path.join(snapshot.request.source.folder, name));
    const file = await answerTo(vscode.window.showSaveDialog({ defaultUri, filters: { 'PNG picture': ['png'] } }));
    try {
      await vscode.workspace.fs.writeFile(file, png);
    } catch (error) {
      throw new UserError(`The picture could not be saved: ${messageOf(error)}`);
    }
    void vscode.window
      .showInformationMessage(inert(`Saved ${path.basename(file.fsPath)}.`), 'Open')
      .then((chosen) => chosen && vscode.commands.executeCommand('vscode.open', file));
  }

  return [command('exportPicture', exportPicture), panel.on('savePicture', ({ png }) => save(png))];
};

async function askForWidth(): Promise<number> {
  const validateInput = (text: string): string | undefined => {
    try {
      return void checkPictureWidth(Number(text));
    } catch (error) {
      return messageOf(error);
    }
  };
  const question = { title: 'Export Replay as PNG', prompt: 'The width in pixels.', value: String(SUGGESTED_WIDTH) };
  return Number(await askForText({ ...question, validateInput }));
}
