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

const EXAMPLE = 'examples/gradient_sol.c';
/** The walkthrough's solver, with a bug that one line fixes. The example's own bug is the assignment. */
const PRACTICE = 'media/walkthrough/practice.c';
const LANGUAGES: (vscode.QuickPickItem & { language: Language })[] = [
  { label: 'C', description: 'The language that you hand in', language: 'c' },
  { label: 'TypeScript', description: 'For trying out ideas', language: 'script' },
];

/** Get Started, New Solver, Open Example and Open Student Guide. */
export const gettingStarted: Feature = ({ context }) => {
  async function newSolver(asked?: unknown): Promise<vscode.Uri> {
    const { language } =
      LANGUAGES.find(({ label }) => label.toLowerCase() === asked) ??
      (await askToPick(LANGUAGES, { title: 'New Solver', placeHolder: 'Its language' }));
    const folder = currentFolder() ?? (await askForFolder('Choose a folder for the solver'));
    return open(await writeNewSolver(folder, newSolverFiles(language, await assignmentFor(folder))));
  }

  /** A copy outside the student's folder, so that it can be edited and is never handed in by mistake. */
  async function openExample(asked?: unknown): Promise<vscode.Uri> {
    const example = asked === 'practice' ? PRACTICE : EXAMPLE;
    const [name, folder] = [path.basename(example), path.join(context.globalStorageUri.fsPath, 'example')];
    const { files, entry } = newSolverFiles('c', await assignmentFor(undefined));
    delete files[entry];
    await writeFiles(folder, { ...files, [name]: await fs.readFile(packageFile(example), 'utf8') });
    return open(path.join(folder, name));
  }

  return [
    command('getStarted', () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    ),
    command('newSolver', newSolver),
    command('openExample', openExample),
    command('openGuide', () => showDocs(context.extensionUri, 'student-guide.md')),
  ];
};

async function open(file: string): Promise<vscode.Uri> {
  const uri = vscode.Uri.file(file);
  const { all, activeTabGroup } = vscode.window.tabGroups;
  // The walkthrough's tab has no input. It stays visible, to the right of the code.
  const isWalkthrough = activeTabGroup.activeTab !== undefined && activeTabGroup.activeTab.input === undefined;
  const other = isWalkthrough ? all.find((group) => group !== activeTabGroup) : undefined;
  await showCode(uri, { preview: false, ...(other && { viewColumn: other.viewColumn }) });
  if (isWalkthrough && !other) await vscode.commands.executeCommand('workbench.action.moveEditorToLeftGroup');
  return uri;
}
