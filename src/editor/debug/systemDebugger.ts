import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { buildForDebugging, type DebugBuild } from '../../kit/debugBuild';
import { CODE_LLDB, type Debugger, findDebugger } from '../../kit/debuggers';
import { findEntry } from '../../solver/entry';
import { findCompiler } from '../../solver/native/compiler';
import type { SourcePlace } from '../../solver/source';
import { messageOf, UserError } from '../../userError';
import { DisposableStore } from '../base/disposableStore';
import { ActionableError } from '../base/failures';
import { fileOf, nameOf, type SolverSnapshot, uriOf } from '../input/solverSnapshot';
import type { Services } from '../services';

const NO_DEBUGGER =
  'No C debugger was found. Install the CodeLLDB extension, which has its own, or install gdb or lldb and add it to PATH.';
const ALTERNATIVE = 'Or set mountain.compiler to "bundled": its debugger needs nothing installed.';

/** Debugs with the student's own compiler and debugger, in another extension's session or in a terminal. */
export class SystemDebugger extends DisposableStore {
  /** What to remove when a terminal closes, or when the debug session of a program ends. */
  private readonly cleanUps = new Map<vscode.Terminal | string, () => void>();

  constructor(private readonly services: Services) {
    super();
    this.own(vscode.window.onDidCloseTerminal((terminal) => this.ended(terminal)));
    this.own(vscode.debug.onDidTerminateDebugSession(({ configuration }) => this.ended(configuration.program)));
    this.own(new vscode.Disposable(() => [...this.cleanUps.keys()].forEach((key) => this.ended(key))));
  }

  /** Asks for the seed only once it is known that nothing is missing. */
  async start(snapshot: SolverSnapshot, chooseSeed: () => Promise<number>): Promise<vscode.Terminal | undefined> {
    const { engine, snapshots, jobs } = this.services;
    const { source, assignment } = snapshot.request;
    snapshots.requireUnconfined(snapshot, 'Your own debugger');
    const chosen = await requireTools();
    const seed = await chooseSeed();
    await saveFiles(snapshot);

    const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'mountain-debug-'));
    const removeFolder = (): void => void fs.rm(folder, { recursive: true, maxRetries: 5 }).catch(() => undefined);
    const name = `Debug seed ${seed}`;
    try {
      const build = await jobs.run('solver', `Building ${nameOf(snapshot)} for debugging`, async ({ signal }) =>
        buildForDebugging(source, assignment, await engine.world(snapshot.request, seed, { signal }), folder, signal),
      );
      if (chosen.kind === 'extension') {
        return void (await this.startSession(snapshot, { ...chosen.configure(build), name }, removeFolder));
      }
      const { program, args } = chosen.launch(build, breakpointsIn(snapshot));
      const terminal = vscode.window.createTerminal({
        name,
        shellPath: program,
        shellArgs: args,
        cwd: folder,
        isTransient: true,
      });
      this.cleanUps.set(terminal, removeFolder);
      terminal.show();
      return terminal;
    } catch (error) {
      removeFolder();
      throw error;
    }
  }

  private async startSession(
    snapshot: SolverSnapshot,
    configuration: vscode.DebugConfiguration & DebugBuild,
    removeFolder: () => void,
  ): Promise<void> {
    // With nowhere to stop, the run would be over before anything could be seen.
    const added = breakpointsIn(snapshot).length > 0 ? [] : [breakpointAtStart(snapshot)];
    vscode.debug.addBreakpoints(added);
    this.cleanUps.set(configuration.program, () => {
      vscode.debug.removeBreakpoints(added);
      removeFolder();
    });
    let hasStarted = false;
    try {
      hasStarted = await vscode.debug.startDebugging(
        vscode.workspace.getWorkspaceFolder(uriOf(snapshot)),
        configuration,
      );
    } finally {
      if (!hasStarted) this.ended(configuration.program);
    }
  }

  private ended(key: vscode.Terminal | string): void {
    this.cleanUps.get(key)?.();
    this.cleanUps.delete(key);
  }
}

/** One message names all that is missing. */
async function requireTools(): Promise<Debugger> {
  const [noCompiler, found] = await Promise.all([
    findCompiler().then(() => undefined, messageOf),
    findDebugger((id) => vscode.extensions.getExtension(id) !== undefined),
  ]);
  if (found && !noCompiler) return found;
  const message = [noCompiler, !found && NO_DEBUGGER, ALTERNATIVE].filter(Boolean).join(' ');
  throw new ActionableError(
    message,
    noCompiler
      ? { title: 'Open the Setting', command: 'workbench.action.openSettings', arguments: ['mountain.compiler'] }
      : { title: 'Show CodeLLDB', command: 'workbench.extensions.search', arguments: [`@id:${CODE_LLDB}`] },
  );
}

/** A debugger shows what is on disk, so that must be what was built. */
async function saveFiles(snapshot: SolverSnapshot): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ uri }) => fileOf(snapshot, uri) !== undefined)) {
    if (document.isUntitled || (document.isDirty && !(await document.save()))) {
      throw new UserError(`Save ${path.basename(document.fileName)} first. The debugger shows the saved file.`);
    }
  }
}

export function breakpointsIn(snapshot: SolverSnapshot): SourcePlace[] {
  return vscode.debug.breakpoints.flatMap((breakpoint) => {
    if (!(breakpoint instanceof vscode.SourceBreakpoint) || !breakpoint.enabled) return [];
    const file = fileOf(snapshot, breakpoint.location.uri);
    return file === undefined ? [] : { file, line: breakpoint.location.range.start.line + 1 };
  });
}

function breakpointAtStart(snapshot: SolverSnapshot): vscode.Breakpoint {
  const { files, entry } = snapshot.request.source;
  const line = findEntry(files[entry], 'c')?.line ?? 1;
  return new vscode.SourceBreakpoint(new vscode.Location(uriOf(snapshot), new vscode.Position(line - 1, 0)));
}
