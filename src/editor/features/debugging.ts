import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { buildForDebugging, type DebugBuild } from '../../kit/debugBuild';
import { CODE_LLDB, type Debugger, findDebugger } from '../../kit/debuggers';
import { findEntry } from '../../solver/entry';
import type { SourcePlace } from '../../solver/source';
import { UserError } from '../../userError';
import { seedIn, snapshotIn, snapshotOnShow } from './commandArguments';
import { command } from '../base/command';
import { ActionableError } from '../base/failures';
import { askForSeed } from '../input/seedPrompts';
import { fileOf, nameOf, type SolverSnapshot, uriOf, withRequest } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Debug Seed, from the palette, the Testing view and the replay. */
export const debugging: Feature = (services) => {
  const { engine, snapshots, jobs, panelState, panel } = services;
  /** What to tidy away when a terminal closes, or when the debug session of a program ends. */
  const cleanUps = new Map<vscode.Terminal | string, () => void>();
  const ended = (key: vscode.Terminal | string): void => {
    cleanUps.get(key)?.();
    cleanUps.delete(key);
  };

  async function debug(snapshot: SolverSnapshot, askedSeed?: number): Promise<vscode.Terminal | undefined> {
    const { source, assignment } = snapshot.request;
    if (source.language !== 'c')
      throw new UserError(`Debug Seed is for C solvers. Replay a seed of ${nameOf(snapshot)} instead.`);
    snapshots.requireUnconfined(snapshot, 'The debugger');
    const chosen = await requireDebugger();
    const seed = askedSeed ?? (await askForSeed('Debug Seed', panelState.replay?.open.replay.run.seed));
    await saveFiles(snapshot);

    const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'mountain-debug-'));
    const removeFolder = (): void => void fs.rm(folder, { recursive: true, maxRetries: 5 }).catch(() => undefined);
    const name = `Debug seed ${seed}`;
    try {
      const build = await jobs.run('solver', `Building ${nameOf(snapshot)} for debugging`, async ({ signal }) =>
        buildForDebugging(source, assignment, await engine.world(snapshot.request, seed, { signal }), folder, signal),
      );
      if (chosen.kind === 'extension')
        return void (await startSession(snapshot, { ...chosen.configure(build), name }, removeFolder));
      const { program, args } = chosen.launch(build, breakpointsIn(snapshot));
      const terminal = vscode.window.createTerminal({
        name,
        shellPath: program,
        shellArgs: args,
        cwd: folder,
        isTransient: true,
      });
      cleanUps.set(terminal, removeFolder);
      terminal.show();
      return terminal;
    } catch (error) {
      removeFolder();
      throw error;
    }
  }

  async function startSession(
    snapshot: SolverSnapshot,
    configuration: vscode.DebugConfiguration & DebugBuild,
    removeFolder: () => void,
  ): Promise<void> {
    // With nowhere to stop, the run would be over before anything could be seen.
    const added = breakpointsIn(snapshot).length > 0 ? [] : [breakpointAtStart(snapshot)];
    vscode.debug.addBreakpoints(added);
    cleanUps.set(configuration.program, () => {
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
      if (!hasStarted) ended(configuration.program);
    }
  }

  return [
    command('debugSeed', async (...args) => debug(await snapshotIn(args, services), seedIn(args))),
    panel.on('debugSeed', async ({ seed }) => {
      const shown = panelState.snapshot;
      const now = await snapshotOnShow(services);
      // The code is today's, since the debugger shows the file, and the landscape is the one on show.
      await debug(shown ? withRequest(shown, { source: now.request.source }) : now, seed);
    }),
    vscode.window.onDidCloseTerminal(ended),
    vscode.debug.onDidTerminateDebugSession(({ configuration }) => ended(configuration.program)),
    new vscode.Disposable(() => [...cleanUps.keys()].forEach(ended)),
  ];
};

async function requireDebugger(): Promise<Debugger> {
  const found = await findDebugger((id) => vscode.extensions.getExtension(id) !== undefined);
  if (found) return found;
  throw new ActionableError(
    'No C debugger was found. Install the CodeLLDB extension, which brings its own, or install gdb or lldb and add it to PATH.',
    { title: 'Show CodeLLDB', command: 'workbench.extensions.search', arguments: [`@id:${CODE_LLDB}`] },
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

function breakpointsIn(snapshot: SolverSnapshot): SourcePlace[] {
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
