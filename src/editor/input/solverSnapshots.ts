import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Assignment } from '../../assignment/assignment';
import { parseSeeds } from '../../assignment/seeds';
import { OUTPUT_FILES } from '../../grading/outFolder';
import { loadSolver } from '../../solver/load';
import type { SolverSource } from '../../solver/source';
import { UserError } from '../../userError';
import { setting } from '../base/settings';
import { assignmentFor } from './assignments';
import { fileNameOf, openDocument, readBuffer } from './documents';
import { currentWorkspaceFolder, labelOf } from './folders';
import { type SolverSnapshot, uriOf } from './solverSnapshot';
import { requireTrust } from './trust';

/** How a class was graded. */
export interface GradingSettings {
  out: string;
  assignment: Assignment;
  allowScripts: boolean;
}

type SandboxRules = Pick<GradingSettings, 'out' | 'allowScripts'> & Partial<GradingSettings>;

/** Makes a snapshot of a solver as it is now. It refuses one that may not run in this workspace. */
export class SolverSnapshots {
  private readonly classes = new Map<string, GradingSettings>();

  /** From now on the students' code of this class runs only as it was graded, whatever the settings say. */
  confine(terms: GradingSettings): void {
    this.classes.set(terms.out, terms);
  }

  async create(uri: vscode.Uri): Promise<SolverSnapshot> {
    const graded = this.classOf(uri.fsPath);
    const source = await (graded ? loadSubmission(uri, graded) : loadDocument(uri));
    if (source.language === 'script') requireTrust('A TypeScript or JavaScript solver');

    const isUntitled = uri.scheme === 'untitled';
    const solver = isUntitled ? uri : vscode.Uri.file(path.join(source.folder, source.entry));
    return this.snapshotOf(solver, source);
  }

  /** The same code, with the assignment and the compiler that it would be given now. */
  withCurrentSettings(snapshot: SolverSnapshot): Promise<SolverSnapshot> {
    return this.snapshotOf(uriOf(snapshot), snapshot.request.source);
  }

  /** For running a C solver outside the sandbox. `subject` begins a sentence, such as "The debugger". */
  requireUnconfined({ request }: SolverSnapshot, subject: string): void {
    requireTrust(subject);
    if (!this.classOf(request.source.folder)) return;
    throw new UserError(
      `${subject} can reach all your files, so it does not run a student's submission. If you have read the code and trust it, copy it to another folder.`,
    );
  }

  private async snapshotOf(solver: vscode.Uri, source: SolverSource): Promise<SolverSnapshot> {
    const graded = this.classOf(solver.fsPath);
    const assignment = graded?.assignment ?? (await assignmentFor(source.folder));
    const isSystem = !graded && vscode.workspace.isTrusted && setting('compiler', solver) === 'system';
    return {
      solver: solver.toString(),
      request: { source, assignment, compiler: isSystem ? 'system' : 'bundled', seeds: parseSeeds(assignment.seeds) },
    };
  }

  /** A class that was graded in an earlier window or on the command line is known by its key alone. */
  private classOf(file: string): SandboxRules | undefined {
    const folder = path.dirname(file);
    if (folder === file) return undefined;
    const known = [...this.classes.values()].find(({ out }) => path.relative(out, folder) === '');
    const isClass =
      path.basename(file) === OUTPUT_FILES.solvers && (known || fs.existsSync(path.join(folder, OUTPUT_FILES.key)));
    return isClass ? (known ?? { out: folder, allowScripts: false }) : this.classOf(folder);
  }
}

function loadDocument(uri: vscode.Uri): Promise<SolverSource> {
  if (uri.scheme === 'file' && !openDocument(uri) && !fs.existsSync(uri.fsPath)) {
    throw new UserError(`${labelOf(uri)} has been moved or deleted. Open your solver, and evaluate it from there.`);
  }
  if (uri.scheme !== 'untitled') return loadSolver(uri.fsPath, { readBuffer });
  const document = openDocument(uri);
  if (!document) throw new UserError(`${uri.path} was closed without being saved.`);
  // It is read as if it were in the workspace, so that it finds the headers there.
  const file = path.join(currentWorkspaceFolder() ?? os.homedir(), fileNameOf(document));
  return loadSolver(file, { readBuffer: (other) => (other === file ? document.getText() : readBuffer(other)) });
}

async function loadSubmission(uri: vscode.Uri, { out, allowScripts }: SandboxRules): Promise<SolverSource> {
  const solvers = path.join(out, OUTPUT_FILES.solvers);
  const [student] = path.relative(solvers, uri.fsPath).split(path.sep);
  const source = await loadSolver(uri.fsPath, { readBuffer, root: path.join(solvers, student) });
  if (source.language === 'script' && !allowScripts) {
    throw new UserError(
      'This submission is a script, which could reach all your files, so it was not run. ' +
        'To run it, use Grade Submissions again and choose "Run Scripts Too".',
    );
  }
  return source;
}
