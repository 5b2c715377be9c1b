import path from 'node:path';
import * as vscode from 'vscode';
import { ASSIGNMENT_FILE_NAME } from '../../assignment/find';
import { PROFILE_NAMES, profileFileText, profileSummary } from '../../assignment/profiles';
import { parseSeeds } from '../../assignment/seeds';
import { writeFiles } from '../../kit/write';
import type { DesignPage } from '../../protocol/messages';
import { command } from '../base/command';
import { describeFailure, isCancellation } from '../base/failures';
import { showCode } from '../base/layout';
import { Debouncer } from '../base/debouncer';
import { askToPick } from '../base/prompts';
import { assignmentFileFor, isAssignmentFile, parseDocument } from '../input/assignments';
import { askForFolder, currentFolder, currentWorkspaceFolder } from '../input/folders';
import type { Feature } from '../services';

const PREVIEWS = 6;
const BLANK_PAGE: DesignPage = {
  kind: 'design',
  title: ASSIGNMENT_FILE_NAME,
  profile: 'custom',
  previews: [],
  problems: [],
};

/** Design Assignment: mountain.json on one side, and its landscapes on the other, redrawn as it is edited. */
export const designing: Feature = ({ engine, panelState, jobs, par, panel }) => {
  const debouncer = new Debouncer(200);

  /** Does nothing once the user has gone on to another page. */
  function amend(designFile: string, changes: Partial<DesignPage>): void {
    const { content } = panelState;
    if (content.designFile !== designFile || content.page.kind !== 'design') return;
    panelState.setContent({ designFile, page: { ...content.page, ...changes } });
  }

  async function preview(designFile: string): Promise<void> {
    const assignment = await jobs.run('design', 'Making the landscapes', async ({ signal }) => {
      const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(designFile));
      const { assignment, problems } = await parseDocument(document);
      signal.throwIfAborted();
      if (!assignment) return amend(designFile, { problems });
      const known = par.ifKnown(assignment);
      // The par solvers of the text before would hold up these landscapes.
      if (!known) jobs.cancel('background');
      const previews = await engine.survey(assignment, previewSeeds(assignment.seeds), { signal });
      panelState.setError(undefined);
      amend(designFile, { title: assignment.title, profile: assignment.profile, previews, par: known, problems });
      return assignment;
    });
    const { page } = panelState.content;
    const scores = assignment && page.kind === 'design' && !page.par && (await par.of(assignment));
    if (scores && panelState.content.page === page) amend(designFile, { par: scores });
  }

  function refresh(): void {
    const { designFile } = panelState.content;
    if (designFile === undefined || !panel.isOpen) return;
    preview(designFile).catch((error: unknown) => isCancellation(error) || panelState.setError(describeFailure(error)));
  }

  async function design(asked?: unknown): Promise<void> {
    const file = asked instanceof vscode.Uri ? asked : await findOrCreateFile();
    await showCode(file, { preview: false });
    panelState.present({ designFile: file.toString(), page: BLANK_PAGE });
    refresh();
  }

  return [
    debouncer,
    command('designAssignment', design),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && document.uri.toString() === panelState.content.designFile)
        debouncer.after(refresh);
    }),
    // Landscapes are not stored, so a panel that comes back after a reload has none.
    panel.on('ready', () => {
      const { page } = panelState.content;
      if (page.kind === 'design' && page !== BLANK_PAGE && page.previews.length === 0) refresh();
    }),
  ];
};

/** The course's seeds 0 and 1 give the same landscape, which would look like a fault. */
function previewSeeds(seeds: string): number[] {
  const first = [...new Set(parseSeeds(seeds).slice(0, PREVIEWS + 1))];
  return first.filter((seed) => seed !== 0 || !first.includes(1)).slice(0, PREVIEWS);
}

async function findOrCreateFile(): Promise<vscode.Uri> {
  const active = vscode.window.activeTextEditor?.document;
  if (active && isAssignmentFile(active)) return active.uri;
  const near = currentFolder() ?? (await askForFolder(`Choose a folder for ${ASSIGNMENT_FILE_NAME}`));
  const found = await assignmentFileFor(near);
  if (found) return found;

  const question = { title: `New ${ASSIGNMENT_FILE_NAME}`, placeHolder: 'The profile to start from' };
  const profiles = PROFILE_NAMES.map((label) => ({ label, detail: profileSummary(label) }));
  const { label: profile } = await askToPick(profiles, question);
  const folder = currentWorkspaceFolder() ?? near;
  await writeFiles(folder, { [ASSIGNMENT_FILE_NAME]: profileFileText(profile) });
  return vscode.Uri.file(path.join(folder, ASSIGNMENT_FILE_NAME));
}
