import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { feedbackPath, OUTPUT_FILES, solverCopyPath } from '../../grading/outFolder';
import { UserError } from '../../userError';
import { codeColumn, showCode } from '../base/layout';
import { markingQueue } from '../marking/markingQueue';
import type { Feature } from '../services';

/** What a click in the class table opens. The table stays under a replay, so that its Back button returns to it. */
export const classTable: Feature = (services) => {
  const { panel, panelState, snapshots, findings, replays, edits } = services;

  /** Shows the run that the main cause of failure describes, else the first seed. */
  async function openStudent(id: string): Promise<void> {
    const { page } = panelState.content;
    const student = page.kind === 'class' && page.students.find((other) => other.id === id);
    if (!student) return;
    if (!student.solver) throw new UserError(`${student.name} has no solver to open. ${student.note}`);
    const file = vscode.Uri.file(solverCopyPath(page.folder, id, student.solver));
    const snapshot = await snapshots.create(file);
    const error = student.findings.find(({ severity }) => severity === 'error');
    const { uri, range } = edits.locate(snapshot, error ?? { file: snapshot.request.source.entry, line: 1 }).location;
    panelState.setError(undefined);
    findings.replace(snapshot, student);
    await showCode(uri, { selection: range.with({ end: range.start }), preserveFocus: true });
    if (student.status !== 'graded') return;
    await replays.open(snapshot, error?.example?.seed ?? snapshot.request.seeds[0], { findings: student.findings });
  }

  async function openFile(name: 'grades' | 'leaderboard'): Promise<void> {
    const { page } = panelState.content;
    if (page.kind !== 'class') return;
    const file = path.join(page.folder, OUTPUT_FILES[name]);
    const text = await readResult(file);
    if (name === 'grades') await showCode(vscode.Uri.file(file));
    else showPage(file, text);
  }

  async function openFeedback(id: string): Promise<void> {
    const { page } = panelState.content;
    if (page.kind !== 'class' || !page.students.some((student) => student.id === id)) return;
    const file = feedbackPath(page.folder, id);
    showPage(file, await readResult(file));
  }

  return [
    ...markingQueue(services),
    panel.on('openStudent', ({ id }) => openStudent(id)),
    panel.on('openFeedback', ({ id }) => openFeedback(id)),
    panel.on('openGradingFile', ({ file }) => openFile(file)),
  ];
};

function readResult(file: string): Promise<string> {
  return fs.readFile(file, 'utf8').catch(() => {
    throw new UserError(`${file} is gone. Grade the class again to bring it back.`);
  });
}

function showPage(file: string, html: string): void {
  const options = { enableScripts: true, localResourceRoots: [] };
  const view = vscode.window.createWebviewPanel('mountain.gradedPage', path.basename(file), codeColumn(), options);
  view.webview.html = html;
}
