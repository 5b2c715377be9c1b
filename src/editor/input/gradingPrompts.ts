import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { OUTPUT_FILES } from '../../grading/outFolder';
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

type Choice<Answer> = vscode.QuickPickItem & { choose(): Promise<Answer> };

// Windows and Linux have no dialog that takes either a file or a folder.
const DOWNLOADS: Choice<string>[] = [
  { label: 'A zip file…', description: 'As a learning platform exports it', choose: askForZip },
  {
    label: 'A folder…',
    description: 'With a file, folder or zip for each student',
    choose: () => askForFolder('Choose the folder of submissions'),
  },
];

/** `last` is offered first, since a class is graded again as late work comes in. */
export async function askWhatToGrade(last: GradingChoices | undefined): Promise<GradingChoices> {
  const newClass = DOWNLOADS.map((item) => ({ ...item, choose: async () => askHowToGrade(await item.choose()) }));
  return pick([...(last ? choicesAfter(last) : []), ...newClass], 'The submissions');
}

/** The results folder remembers the rest. Permission to run scripts is never carried over. */
function choicesAfter({ submissions, out }: GradingChoices): Choice<GradingChoices>[] {
  return [
    {
      label: inert(`${path.basename(submissions)} again`),
      description: 'Runs only what has changed',
      choose: async () => ({ submissions, out }),
    },
    {
      label: 'Add late work…',
      description: inert(`To ${path.basename(out)}. Its students and marks stay`),
      choose: async () => ({ submissions: await pick(DOWNLOADS, 'The late work'), out }),
    },
  ];
}

async function pick<Answer>(choices: Choice<Answer>[], placeHolder: string): Promise<Answer> {
  return (await askToPick(choices, { title, placeHolder })).choose();
}

async function askHowToGrade(submissions: string): Promise<GradingChoices> {
  const typed = await askForText({
    title,
    prompt: 'The folder for the results.',
    value: resultsBeside(submissions),
    validateInput: (text) => (text.trim() ? undefined : 'Name a folder.'),
  });
  const out = path.resolve(path.dirname(submissions), typed.trim());
  const asBefore = { label: 'As before', description: 'This folder has earlier results', aliases: undefined };
  const kinds = [
    ...(fs.existsSync(path.join(out, OUTPUT_FILES.report)) ? [asBefore] : []),
    { label: 'Names', description: 'The leaderboard shows who is who', aliases: false },
    { label: 'Aliases', description: 'Each student finds their own on their feedback page', aliases: true },
  ];
  const { aliases } = await askToPick(kinds, { title, placeHolder: 'On the leaderboard' });
  return { submissions, out, aliases };
}

export function resultsBeside(submissions: string): string {
  return `${submissions.replace(/\.zip$/i, '')}-results`;
}

async function askForZip(): Promise<string> {
  const options = { title: 'Choose the zip of submissions', filters: { Zip: ['zip'] }, defaultUri: inWorkspace() };
  return (await answerTo(vscode.window.showOpenDialog(options)))[0].fsPath;
}

export async function askForGradebook(): Promise<string> {
  const filters = { Gradebook: ['csv', 'xls', 'tsv', 'txt'] };
  const options = { title: 'Choose the gradebook that your platform exported', filters, defaultUri: inWorkspace() };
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
