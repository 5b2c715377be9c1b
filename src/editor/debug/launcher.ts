import path from 'node:path';
import * as vscode from 'vscode';
import { forOtherCode, type StopArguments } from '../../debug/adapter/launch';
import { UserError } from '../../userError';
import { setContext } from '../base/command';
import { DisposableStore } from '../base/disposableStore';
import { ActionableError, showFailure } from '../base/failures';
import { showCode } from '../base/layout';
import { seedIn, snapshotIn } from '../features/commandArguments';
import { askForSeed, pickSeed } from '../input/seedPrompts';
import { nameOf, pathOf, type SolverSnapshot, uriOf } from '../input/solverSnapshot';
import type { Services } from '../services';
import { DEBUG_TYPE } from './debugType';
import { isSameRun, runOf, type SolverAndSeed, withCurrentCode } from './solverAndSeed';
import type { SolverSession } from './solverSession';
import { breakpointsIn, SystemDebugger } from './systemDebugger';

/** A run to debug, and where to stop in it. Without a seed, the user is asked for one. */
export interface DebugTarget {
  snapshot: SolverSnapshot;
  seed?: number;
  stop?: StopArguments;
}

type Launch = SolverAndSeed & { stop: StopArguments };

const TITLE = 'Debug Seed';
const PRINTS = /\b(f?printf|f?puts|putchar|print_view)\s*\(/;

/** Starts the debugger, for our own commands and for F5. There is one session at a time. */
export class Launcher
  extends DisposableStore
  implements vscode.DebugConfigurationProvider, vscode.DebugAdapterDescriptorFactory
{
  private readonly system: SystemDebugger;
  /** It is not in the first configuration, since VS Code would expand any ${…} in a finding's text or a path. */
  private pending?: Launch;
  private current?: SolverSession;

  constructor(private readonly services: Services) {
    super();
    this.system = this.own(new SystemDebugger(services));
    this.own(vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, this));
    this.own(vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, this));
    this.own(
      vscode.debug.onDidTerminateDebugSession((ended) => ended === this.current?.session && this.forgetSession()),
    );
    this.own(new vscode.Disposable(() => this.forgetSession()));
    // F5 in a C project that has no solver is left to other debuggers.
    this.own(services.solvers.onDidChange(() => services.solvers.hasRunnable && setContext('canDebug', true)));
  }

  /** Gives the terminal, where the student's own debugger runs in one. */
  async start(target: DebugTarget): Promise<vscode.Terminal | undefined> {
    const prepared = await this.prepare(target);
    if (!prepared || !('snapshot' in prepared)) return prepared;
    const { current } = this;
    const hasStop = prepared.stop.call !== undefined;
    if (current && hasStop && isSameRun(current.run, prepared)) return void (await current.goTo(prepared.stop));

    await this.makeRoomFor(prepared);
    const folder = vscode.workspace.getWorkspaceFolder(uriOf(prepared.snapshot));
    const configuration = { type: DEBUG_TYPE, request: 'launch', name: TITLE, isPrepared: true };
    const hasStarted = await vscode.debug.startDebugging(folder, configuration, { suppressSaveBeforeStart: true });
    if (hasStarted || vscode.workspace.isTrusted) return undefined;
    throw new ActionableError(
      "VS Code starts a debugger only in a trusted workspace. The replay's Variables tab works in any workspace.",
      { title: 'Manage Workspace Trust', command: 'workbench.trust.manage' },
    );
  }

  /** What a command's arguments mean. Without a seed, F5 means the replay that is open. */
  async targetIn(args: unknown[], prefersReplay: boolean): Promise<DebugTarget> {
    const snapshot = await snapshotIn(args, this.services);
    const seed = seedIn(args);
    const { replay } = this.services.panelState;
    if (seed !== undefined || !prefersReplay || replay?.snapshot.solver !== snapshot.solver) return { snapshot, seed };
    return { ...runOf(replay), stop: breakpointsIn(snapshot).length > 0 ? {} : { call: replay.open.call } };
  }

  /** F5 with no launch.json gives an empty configuration. */
  resolveDebugConfiguration(_: unknown, given: Partial<vscode.DebugConfiguration>): vscode.DebugConfiguration {
    setContext('canDebug', true);
    return { type: DEBUG_TYPE, request: 'launch', name: TITLE, ...given };
  }

  /** Undefined ends the start quietly. */
  async resolveDebugConfigurationWithSubstitutedVariables(
    folder: vscode.WorkspaceFolder | undefined,
    given: vscode.DebugConfiguration,
  ): Promise<vscode.DebugConfiguration | undefined> {
    try {
      if (!given.isPrepared && !(await this.prepareFor(given, folder))) return undefined;
      if (!this.pending) return undefined;
      const { snapshot, seed, stop } = this.pending;
      // With nowhere to stop, the run would be over before anything could be seen.
      const stopOnEntry = given.stopOnEntry ?? breakpointsIn(snapshot).length === 0;
      const name = given.name === TITLE ? `Debug seed ${seed}` : given.name;
      // On a laptop an empty Debug Console would take a third of the map's height.
      const prints = Object.values(snapshot.request.source.files).some((text) => PRINTS.test(text));
      const internalConsoleOptions = prints ? 'openOnFirstSessionStart' : 'neverOpen';
      return { internalConsoleOptions, ...given, ...stop, name, solver: pathOf(snapshot), seed, stopOnEntry };
    } catch (error) {
      return void showFailure(error);
    }
  }

  async createDebugAdapterDescriptor(session: vscode.DebugSession): Promise<vscode.DebugAdapterDescriptor> {
    const { SolverSession } = await import('./solverSession');
    if (!this.pending) throw new UserError('Start the debugger again, with F5 or Debug Seed.');
    const { snapshot, seed } = this.pending;
    this.forgetSession();
    this.current = new SolverSession(session, { snapshot, seed }, this.services);
    return new vscode.DebugAdapterInlineImplementation(this.current.adapter);
  }

  /** For a start that VS Code has begun. False where it has nothing more to do. */
  private async prepareFor(given: vscode.DebugConfiguration, folder?: vscode.WorkspaceFolder): Promise<boolean> {
    const solver =
      typeof given.solver === 'string' && vscode.Uri.file(path.resolve(folder?.uri.fsPath ?? '', given.solver));
    if (given.seed !== undefined && typeof given.seed !== 'number')
      throw new UserError('"seed" in launch.json must be a number.');
    const target = await this.targetIn([solver, given.seed], true);
    const prepared = await this.prepare(given.call === undefined ? target : { ...target, stop: { call: given.call } });
    if (!prepared || !('snapshot' in prepared)) return false;
    await this.makeRoomFor(prepared);
    return true;
  }

  /** Gives what the bundled debugger should launch. The student's own debugger is started here and now. */
  private async prepare({
    seed: asked,
    stop = {},
    ...target
  }: DebugTarget): Promise<Launch | vscode.Terminal | undefined> {
    const snapshot = await withCurrentCode(target.snapshot, this.services);
    const { source, compiler } = snapshot.request;
    if (source.language !== 'c')
      throw new UserError(`Debug Seed is for C solvers. Replay a seed of ${nameOf(snapshot)} instead.`);
    const chooseSeed = async (): Promise<number> => asked ?? this.chooseSeed(snapshot);
    if (compiler === 'system') return this.system.start(snapshot, chooseSeed);

    const seed = await chooseSeed();
    // VS Code would show a build error in a dialog that offers to open launch.json.
    const progress = { location: vscode.ProgressLocation.Window, title: 'Building for the debugger' };
    await vscode.window.withProgress(progress, () => this.services.engine.inspect(snapshot.request, seed));
    if (snapshot === target.snapshot) return { snapshot, seed, stop };
    void vscode.window.showInformationMessage(
      'You have changed the code since this run. The debugger runs the new code, so its path may differ.',
    );
    return { snapshot, seed, stop: forOtherCode(stop) };
  }

  private async chooseSeed(snapshot: SolverSnapshot): Promise<number> {
    const runs = (await this.services.evaluator.recall(snapshot))?.page.report.runs ?? [];
    return runs.length > 0 ? pickSeed(TITLE, runs) : askForSeed(TITLE);
  }

  /** The code is shown first, as VS Code would open it over the panel. */
  private async makeRoomFor(launch: Launch): Promise<void> {
    if (this.current) await vscode.debug.stopDebugging(this.current.session);
    await showCode(uriOf(launch.snapshot), { preview: false });
    this.pending = launch;
  }

  private forgetSession(): void {
    this.current?.dispose();
    this.current = undefined;
  }
}
