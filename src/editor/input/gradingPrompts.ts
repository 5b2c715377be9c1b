import path from 'node:path';
import * as vscode from 'vscode';
import { answerTo, askForText, askToPick } from '../base/prompts';
import { inert } from '../base/text';
import { askForFolder, currentWorkspaceFolder } from './folders';

/** What a lecturer chooses about the grading of a class. */
export interface GradingChoices {
  submissions: string;
  out: string;
  aliases?: boolean;
  allowScripts?: boolean;
}

const title = 'Grade Submissions';

/** `last` is offered first, since a class is graded again as late work comes in. */
export async function askWhatToGrade(last: GradingChoices | undefined): Promise<GradingChoices> {
  // Windows and Linux have no dialog that takes either a file or a folder.
  const sources: (vscode.QuickPickItem & { choose(): Promise<GradingChoices> })[] = [
    {
      label: 'A zip file…',
      description: 'As a learning platform exports it',
      choose: async () => askHowToGrade(await askForZip()),
    },
    {
      label: 'A folder…',
      description: 'With a file, folder or zip for each student',
      choose: async () => askHowToGrade(await askForFolder('Choose the folder of submissions')),
    },
  ];
  if (last) {
    const label = inert(`${path.basename(last.submissions)} again`);
    // Leave to run scripts is given for the scripts that were there at the time.
    const choose = async (): Promise<GradingChoices> => ({ ...last, allowScripts: false });
    sources.unshift({ label, description: 'Runs only what has changed', choose });
  }
  return (await askToPick(sources, { title, placeHolder: 'The submissions' })).choose();
}

async function askHowToGrade(submissions: string): Promise<GradingChoices> {
  const out = await askForText({
    title,
    prompt: 'The folder for the results.',
    value: resultsBeside(submissions),
    validateInput: (text) => (text.trim() ? undefined : 'Name a folder.'),
  });
  const kinds = [
    { label: 'Names', description: 'The leaderboard shows who is who', aliases: false },
    { label: 'Aliases', description: 'Each student finds their own on their feedback page', aliases: true },
  ];
  const { aliases } = await askToPick(kinds, { title, placeHolder: 'On the leaderboard' });
  return { submissions, out: path.resolve(path.dirname(submissions), out.trim()), aliases };
}

export function resultsBeside(submissions: string): string {
  return `${submissions.replace(/\.zip$/i, '')}-results`;
}

async function askForZip(): Promise<string> {
  const options = { title: 'Choose the zip of submissions', filters: { Zip: ['zip'] }, defaultUri: inWorkspace() };
  return (await answerTo(vscode.window.showOpenDialog(options)))[0].fsPath;
}

export function askWhereToExport(): Promise<vscode.Uri> {
  const defaultUri = inWorkspace('autograder.zip');
  return answerTo(
    vscode.window.showSaveDialog({ title: 'Export Gradescope Autograder', filters: { Zip: ['zip'] }, defaultUri }),
  );
}

function inWorkspace(...names: string[]): vscode.Uri | undefined {
  const folder = currentWorkspaceFolder();
  return folder === undefined ? undefined : vscode.Uri.file(path.join(folder, ...names));
}
