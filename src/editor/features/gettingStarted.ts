import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { newSolverFiles } from '../../kit/starterKit';
import { writeFiles, writeNewSolver } from '../../kit/write';
import { packageFile } from '../../paths';
import type { Language } from '../../solver/source';
import { command } from '../base/command';
import { showDocs } from '../base/docs';
import { showCode } from '../base/layout';
import { askToPick } from '../base/prompts';
import { assignmentFor } from '../input/assignments';
import { askForFolder, currentFolder } from '../input/folders';
import type { Feature } from '../services';

const EXAMPLE = 'gradient_sol.c';
const LANGUAGES: (vscode.QuickPickItem & { language: Language })[] = [
  { label: 'C', description: 'What the course takes', language: 'c' },
  { label: 'TypeScript', description: 'For trying out ideas', language: 'script' },
];

/** New Solver, Open Example and Open Student Guide. */
export const gettingStarted: Feature = ({ context }) => {
  async function newSolver(asked?: unknown): Promise<vscode.Uri> {
    const { language } =
      LANGUAGES.find(({ label }) => label.toLowerCase() === asked) ??
      (await askToPick(LANGUAGES, { title: 'New Solver', placeHolder: 'Its language' }));
    const folder = currentFolder() ?? (await askForFolder('Choose a folder for the solver'));
    return open(await writeNewSolver(folder, newSolverFiles(language, await assignmentFor(folder))));
  }

  /** A copy outside the student's folder, so that it can be edited and is never handed in by mistake. */
  async function openExample(): Promise<vscode.Uri> {
    const folder = path.join(context.globalStorageUri.fsPath, 'example');
    const { files } = newSolverFiles('c', await assignmentFor(undefined));
    await writeFiles(folder, { ...files, [EXAMPLE]: await fs.readFile(packageFile('examples', EXAMPLE), 'utf8') });
    return open(path.join(folder, EXAMPLE));
  }

  return [
    command('newSolver', newSolver),
    command('openExample', openExample),
    command('openGuide', () => showDocs(context.extensionUri, 'student-guide.md')),
  ];
};

async function open(file: string): Promise<vscode.Uri> {
  const uri = vscode.Uri.file(file);
  await showCode(uri, { preview: false });
  return uri;
}
