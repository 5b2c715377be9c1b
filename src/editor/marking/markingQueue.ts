import path from 'node:path';
import * as vscode from 'vscode';
import { readClassReport } from '../../grading/classReport';
import type { MarkChange } from '../../grading/typedMarks/changeMarks';
import { itemsOf } from '../../grading/typedMarks/openItems';
import { OUTPUT_FILES, solverCopyPath } from '../../grading/outFolder';
import type { Published } from '../../grading/publish';
import { withSymptoms } from '../../diagnosis/finding';
import { isInside } from '../../paths';
import { findEntry, languageOf } from '../../solver/entry';
import { showCode } from '../base/layout';
import { askToPick } from '../base/prompts';
import { inert } from '../base/text';
import { askForGradebook } from '../input/gradingPrompts';
import type { Feature } from '../services';

/** Saves what a marker types in the panel, and shows the code that it is about. */
export const markingQueue: Feature = ({ panel, panelState }) => {
  /** The changes that wait for the save before them. They are saved together. */
  let waiting: { folder: string; changes: MarkChange[] } | undefined;
  let saving: Promise<unknown> = Promise.resolve();

  function save(change: MarkChange): Promise<void> | undefined {
    const { page } = panelState.content;
    if (page.kind !== 'class') return undefined;
    if (waiting?.folder === page.folder) return void waiting.changes.push(change);
    const batch = (waiting = { folder: page.folder, changes: [change] });
    const saved = saving.then(async () => {
      const { changeMarks } = await import('../../grading/typedMarks/changeMarks');
      if (waiting === batch) waiting = undefined;
      try {
        show(batch.folder, await changeMarks(batch.folder, batch.changes));
      } catch (error) {
        // Where a spreadsheet has locked grades.csv, the change is in all the other files.
        const report = await readClassReport(path.join(batch.folder, OUTPUT_FILES.report));
        if (report) show(batch.folder, { report, notes: [], gradebookNotes: [] });
        throw error;
      }
    });
    saving = saved.catch(() => undefined);
    return saved;
  }

  function show(folder: string, { report, notes, gradebookNotes }: Omit<Published, 'uploads'>): void {
    const { content } = panelState;
    if (content.page.kind !== 'class' || content.page.folder !== folder) return;
    panelState.setError(undefined);
    panelState.setContent({
      ...content,
      page: { ...content.page, students: report.students, notes: [...notes, ...gradebookNotes] },
    });
  }

  async function chooseGradebook(): Promise<void> {
    const { page } = panelState.content;
    if (page.kind !== 'class') return;
    const file = await askForGradebook();
    const { useGradebook } = await import('../../grading/typedMarks/changeMarks');
    const { UnclearColumnError } = await import('../../grading/gradebook/markColumn');
    const published = await useGradebook(page.folder, file).catch(async (error: unknown) => {
      if (!(error instanceof UnclearColumnError)) throw error;
      const columns = error.headings.map((heading) => ({ label: inert(heading), heading }));
      return useGradebook(
        page.folder,
        file,
        (await askToPick(columns, { placeHolder: 'The column for the marks' })).heading,
      );
    });
    show(page.folder, published);
    await showCode(vscode.Uri.file(path.join(page.folder, OUTPUT_FILES.gradebook)), { preserveFocus: true });
  }

  /** At the line that the item's evidence names, else at the solver function. */
  async function showStudentCode(id: string, itemId: string): Promise<void> {
    const { page } = panelState.content;
    const student = page.kind === 'class' && page.students.find((other) => other.id === id);
    if (!student) return;
    if (!student.solver) return closeStudentCode(page.folder);
    const evidence = itemsOf(student).find((item) => item.id === itemId)?.evidence ?? '';
    const cited = withSymptoms(student.findings).find(({ file, line }) =>
      `${evidence} ${student.note}`.includes(`(${file}, line ${line})`),
    );
    const solver = solverCopyPath(page.folder, id, student.solver);
    const file = cited ? path.join(path.dirname(solver), cited.file) : solver;
    const document = await vscode.workspace.openTextDocument(
      isInside(solverCopyPath(page.folder, id), file) ? file : solver,
    );
    const line = cited?.line ?? findEntry(document.getText(), languageOf(solver) ?? 'c')?.line ?? 1;
    await showCode(document.uri, {
      selection: new vscode.Range(line - 1, 0, line - 1, 0),
      preserveFocus: true,
      preview: true,
    });
  }

  let showing: Promise<unknown> = Promise.resolve();
  return [
    panel.on('setPoints', ({ id, item, points }) => save({ id, item, points })),
    panel.on('setComment', ({ id, comment }) => save({ id, comment })),
    panel.on('chooseGradebook', chooseGradebook),
    // In order, so that the last student's code is never covered by an earlier one's that was slow to open.
    panel.on(
      'showStudentCode',
      ({ id, item }) => (showing = showing.catch(() => undefined).then(() => showStudentCode(id, item))),
    ),
  ];
};

/** Another student's code must not stay beside a student who has none. */
async function closeStudentCode(out: string): Promise<void> {
  const solvers = path.join(out, OUTPUT_FILES.solvers);
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  const isCode = ({ input, isDirty }: vscode.Tab): boolean =>
    !isDirty && input instanceof vscode.TabInputText && isInside(solvers, input.uri.fsPath);
  await vscode.window.tabGroups.close(tabs.filter(isCode), true);
}
