import path from 'node:path';
import * as vscode from 'vscode';
import type { AssignmentSource } from '../../grading/records/settings';
import type { StudentResult } from '../../grading/results';
import { counted } from '../../numberText';
import { command } from '../base/command';
import { showDocs } from '../base/docs';
import { showFailure } from '../base/failures';
import { inert } from '../base/text';
import { assignmentFileFor, assignmentFor } from '../input/assignments';
import { currentFolder } from '../input/folders';
import { askWhatToGrade, askWhereToExport, type GradingChoices, resultsBeside } from '../input/gradingPrompts';
import { requireTrust } from '../input/trust';
import type { Feature } from '../services';

const LAST_CLASS = { key: 'lastClass', formatVersion: 1 };
const RUN_SCRIPTS = 'Run Scripts Too';
const OPEN_GUIDE = 'Open Lecturer’s Guide';

/** Grade Submissions and Export Gradescope Autograder. */
export const grading: Feature = ({ context, engine, snapshots, panelState, jobs }) => {
  function lastChoices(): GradingChoices | undefined {
    const stored = context.workspaceState.get<{ formatVersion: number; choices: GradingChoices }>(LAST_CLASS.key);
    return stored?.formatVersion === LAST_CLASS.formatVersion ? stored.choices : undefined;
  }

  /** Takes the submissions and the folder for the results, or asks for them. */
  async function gradeSubmissions(...args: unknown[]): Promise<StudentResult[]> {
    const [submissions, out] = args.filter((arg) => arg instanceof vscode.Uri).map((uri) => uri.fsPath);
    if (submissions === undefined) return grade(await askWhatToGrade(lastChoices()));
    return grade({ submissions, out: out ?? resultsBeside(submissions) });
  }

  async function grade(choices: GradingChoices): Promise<StudentResult[]> {
    const { submissions, out, aliases, allowScripts = false } = choices;
    const checkScriptsMayRun = (): void => requireTrust('A TypeScript or JavaScript submission');
    if (allowScripts) checkScriptsMayRun();
    await context.workspaceState.update(LAST_CLASS.key, { formatVersion: LAST_CLASS.formatVersion, choices });
    panelState.setError(undefined);
    panelState.reveal();
    const { gradeClass } = await import('../../grading/gradeClass');
    const findAssignment = async (): Promise<AssignmentSource> => ({
      assignment: await assignmentFor(submissions),
      file: (await assignmentFileFor(submissions))?.fsPath,
    });
    const { report, assignment, notes, gradebookNotes } = await jobs.run(
      'class',
      'Grading submissions',
      ({ signal, onProgress }) =>
        gradeClass(
          engine,
          { submissions, out, aliases, allowScripts, checkScriptsMayRun, findAssignment },
          { signal, onProgress: (progress) => onProgress({ phase: 'running', failed: 0, ...progress }) },
        ),
    );
    const { students } = report;
    const settings = { out, allowScripts, assignment };
    snapshots.confine(settings);
    panelState.present({
      page: { kind: 'class', folder: out, students, notes: [...notes, ...gradebookNotes] },
      grading: settings,
    });
    offerScripts(choices, students).catch(showFailure);
    return students;
  }

  async function offerScripts(choices: GradingChoices, students: StudentResult[]): Promise<void> {
    const scripts = students.filter(({ status }) => status === 'script-not-allowed').length;
    if (scripts === 0) return;
    const warning =
      `${counted(scripts, 'submission is a script, and was', 'submissions are scripts, and were')} not run. ` +
      'A script can reach all your files, the secret key too, so read it first.';
    if (await vscode.window.showWarningMessage(warning, RUN_SCRIPTS)) await grade({ ...choices, allowScripts: true });
  }

  async function exportGradescope(target?: unknown): Promise<void> {
    const assignment = await assignmentFor(currentFolder());
    const zip = (target instanceof vscode.Uri ? target : await askWhereToExport()).fsPath;
    const { exportAutograder } = await import('../../grading/gradescope');
    const progress = { location: vscode.ProgressLocation.Notification, title: 'Exporting the autograder' };
    await vscode.window.withProgress(progress, () => exportAutograder(assignment, zip));
    const done = `${path.basename(zip)} is ready to upload. It holds the secret key, so do not give it to students.`;
    void vscode.window
      .showInformationMessage(inert(done), OPEN_GUIDE)
      .then((chosen) => chosen && showDocs(context.extensionUri, 'lecturer-guide.md'));
  }

  return [command('gradeSubmissions', gradeSubmissions), command('exportGradescope', exportGradescope)];
};
