import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { DebugAdapter, OUTDATED } from '../../debug/adapter/adapter';
import type { LoadedSolver, StopArguments } from '../../debug/adapter/launch';
import { Debouncer } from '../base/debouncer';
import { DisposableStore } from '../base/disposableStore';
import { showFailure } from '../base/failures';
import { uriOf } from '../input/solverSnapshot';
import type { Services } from '../services';
import { activeSolverSession } from './debugType';
import { isSameRun, runOf, type SolverAndSeed, withCurrentCode } from './solverAndSeed';

/** Dragging the replay's slider passes many calls, and the debugger need not stop at each. */
const FOLLOW_AFTER_MS = 40;
const STACK_READ_MS = 20;

/** One session of the bundled debugger. It keeps the replay and the debugger at the same call. */
export class SolverSession extends DisposableStore {
  readonly adapter: DebugAdapter;
  /** The call that the debugger is at. Missing until its first stop after a launch or a restart. */
  private call?: number;
  private saidIsOutdated = false;
  private selectionsLeft = 0;

  constructor(
    readonly session: vscode.DebugSession,
    public run: SolverAndSeed,
    private readonly services: Services,
  ) {
    super();
    const { engine, panelState, edits } = services;
    this.adapter = this.own(new DebugAdapter({ engine, load: ({ seed }) => this.load(seed) }));
    this.adapter.onStop = (call, { preserveFocusHint }) => {
      // VS Code asks for the top frame, and a moment later for the rest. On a busy machine only then is it ready.
      this.selectionsLeft = preserveFocusHint ? 2 : 0;
      if (!preserveFocusHint) this.moveMap(call);
    };
    this.adapter.onStackSent = () => this.selectionsLeft-- > 0 && void selectTopFrame();
    const debouncer = this.own(new Debouncer(FOLLOW_AFTER_MS));
    this.own(
      panelState.onDidChange((change) => ['step', 'seek'].includes(change) && debouncer.after(() => this.followMap())),
    );
    this.own(edits.onDidEdit(() => void this.offerRestart()));
  }

  async goTo(stop: StopArguments): Promise<void> {
    await this.session.customRequest('goTo', stop);
  }

  private get isReplayed(): boolean {
    const { replay } = this.services.panelState;
    return replay !== undefined && isSameRun(runOf(replay), this.run);
  }

  private async load(seed: number): Promise<LoadedSolver> {
    const snapshot = await withCurrentCode(this.run.snapshot, this.services);
    // If the new code does not build, the session stays with the old.
    await this.services.engine.inspect(snapshot.request, seed);
    this.run = { snapshot, seed };
    this.call = undefined;
    this.saidIsOutdated = false;
    return {
      request: snapshot.request,
      pathOf: (file) => {
        const uri = uriOf(snapshot, file);
        return uri.scheme === 'file' ? uri.fsPath : uri.toString();
      },
      isOutdated: () => this.services.edits.hasChanged(snapshot),
    };
  }

  /** A replay that the user has closed stays closed until the next restart. */
  private moveMap(call: number): void {
    const { panelState, replays } = this.services;
    const isFirstStop = this.call === undefined;
    const isNews = call !== this.call;
    this.call = call;
    if (!this.isReplayed) {
      if (isFirstStop) replays.open(this.run.snapshot, this.run.seed, { call: () => this.call }).catch(showFailure);
      return;
    }
    if (isFirstStop) panelState.reveal();
    if (isNews) panelState.moveTo(call, 'seek');
  }

  private followMap(): void {
    const call = this.services.panelState.replay?.open.call;
    if (this.call === undefined || call === undefined || call === this.call || !this.isReplayed) return;
    this.call = call;
    this.session.customRequest('goTo', { call, preserveFocusHint: true }).then(undefined, showFailure);
  }

  private async offerRestart(): Promise<void> {
    if (this.saidIsOutdated || !this.services.edits.hasChanged(this.run.snapshot)) return;
    this.saidIsOutdated = true;
    const chosen = await vscode.window.showWarningMessage(OUTDATED, 'Restart');
    if (chosen && vscode.debug.activeDebugSession === this.session) {
      await vscode.commands.executeCommand('workbench.action.debug.restart');
    }
  }
}

/**
 * At a usual stop VS Code moves the keyboard to the code, where the replay's keys would type. Asked not to, it selects
 * no frame either. This command selects one and leaves the keyboard alone, once VS Code has read the call stack.
 */
async function selectTopFrame(): Promise<void> {
  await sleep(STACK_READ_MS);
  if (!activeSolverSession()) return;
  await vscode.commands
    .executeCommand('workbench.action.debug.focusProcess', null)
    .then(undefined, () => vscode.commands.executeCommand('workbench.action.debug.callStackTop'));
}
