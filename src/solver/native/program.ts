import { counted } from '../../numberText';
import type { Incident } from '../incident';
import {
  type ProcessRegistry,
  type RunEnd,
  RunStopped,
  type SolverHost,
  type SolverInstance,
  type SolverProgram,
  type StartOptions,
  type Variable,
} from '../solver';
import type { Stack } from '../source';
import type { NativeArtifact } from './artifact';
import type { HarnessProcess } from './harnessProcess';
import { Launcher } from './launcher';
import { LOG, type RunRequest } from './protocol';
import { NUMBERS_PER_CALL, sharedCalls, type RunLog } from './runLog';

/** Counting steps would change the code, so the limit on them becomes the time that as many take. */
const STEPS_PER_MS = 200_000;
const MIN_QUIET_MS = 50;
/** The checked build gets this many times as long. */
const CHECKING_SLOWDOWN = 10;
const MAX_CHECKING_MS = 5000;
/** Of a run that never ends, only so many are checked. */
const MAX_CHECKED_CALLS = 2000;
const MAX_BYTES_PER_CHARACTER = 4;

type Launchers = { plain: Launcher; checked?: Launcher };

export function loadNative(artifact: NativeArtifact, processes: ProcessRegistry): SolverProgram {
  const plain = new Launcher(artifact.plain, processes);
  const checked = artifact.checked && new Launcher(artifact.checked, processes);
  return {
    usesFill: true,
    // A run with another fill is only compared, and needs no explaining.
    start: (options) => new NativeInstance(artifact, { plain, checked: options.fill ? undefined : checked }, options),
    release: async () => void (await Promise.all([plain.endAll(), checked?.endAll()])),
  };
}

/** A solver in a process of its own. It finishes each run there, and the run is then repeated to the host. */
class NativeInstance implements SolverInstance {
  private readonly plain: HarnessProcess;
  private checked?: HarnessProcess;
  private currentStack: Stack = [];
  private changed: number[] = [];
  private resets: number[] = [];

  constructor(
    private readonly artifact: NativeArtifact,
    private readonly launchers: Launchers,
    private readonly options: StartOptions,
  ) {
    this.plain = launchers.plain.take();
    this.checked = launchers.checked?.take();
  }

  async run(host: SolverHost): Promise<RunEnd> {
    const order = this.orderFor(host);
    const started = performance.now();
    // The host counts characters, and must get more than it keeps to know that there were more.
    const { log, brokenBy } = await this.plain.run(
      order,
      this.options.limits.outputKb * 1024 * MAX_BYTES_PER_CHARACTER,
    );
    const runLog = this.launchers.plain.reader.read(log);
    if (brokenBy === 'time') runLog.end = { kind: 'out-of-time', stack: [] };
    else await this.explain(runLog, { ...order, runMs: order.runMs - (performance.now() - started) });
    this.changed = runLog.changed;
    if (runLog.randState !== undefined) host.rand.reseed(runLog.randState);
    try {
      this.repeat(runLog, host);
      return this.endOf(runLog);
    } catch (error) {
      if (error instanceof RunStopped) return { kind: 'stopped' };
      throw error;
    }
  }

  stack(): Stack {
    return this.currentStack;
  }

  changedVariables(): Variable[] | undefined {
    const { variables, hasLibraryState } = this.artifact;
    if (this.changed.length === 0 && hasLibraryState) return undefined;
    return this.changed.flatMap((index) => variables[index] ?? []);
  }

  resetVariable(name: string): void {
    this.resets.push(...this.artifact.variables.flatMap((variable, index) => (variable.name === name ? index : [])));
    this.stopChecking();
  }

  dispose(): void {
    this.launchers.plain.giveBack(this.plain);
    this.stopChecking();
  }

  private stopChecking(): void {
    if (this.checked) this.launchers.checked?.giveBack(this.checked);
    this.checked = undefined;
  }

  private orderFor(host: SolverHost): RunRequest {
    const { fill, limits } = this.options;
    return {
      ...host.snapshot(),
      stream: host.stream.state(),
      randState: host.rand.state()[0],
      wantsOutput: host.wantsOutput,
      fill,
      quietMs: Math.max(MIN_QUIET_MS, limits.steps / STEPS_PER_MS),
      runMs: limits.seconds * 1000,
      memoryMb: limits.memoryMb,
      resets: this.resets.splice(0),
    };
  }

  /** Adds what the checked build sees in the same run, for as long as it makes the same calls. */
  private async explain(runLog: RunLog, order: RunRequest): Promise<void> {
    const { end, stacks } = runLog;
    if (!this.checked || !this.launchers.checked || end?.kind === 'out-of-time') return;
    const hang = end?.kind === 'fault' && end.fault.code === 'infinite-loop' ? end.fault : undefined;
    const { log } = await this.checked.run(
      {
        ...order,
        wantsOutput: false,
        stopAtCall: end?.kind === 'stopped' ? Math.min(stacks.length, MAX_CHECKED_CALLS) : stacks.length + 1,
        quietMs: order.quietMs * CHECKING_SLOWDOWN,
        runMs: Math.min(order.runMs, MAX_CHECKING_MS),
        hangsAfterCall: hang && stacks.length,
      },
      0,
    );
    const second = this.launchers.checked.reader.read(log);
    if (second.end?.kind !== 'returned') this.stopChecking();
    const shared = sharedCalls(runLog, second);
    const badIndices = second.events.filter(({ call, what }) => call <= shared && isBadIndex(what));
    runLog.events = [...runLog.events, ...badIndices].sort((a, b) => a.call - b.call);
    const twinFault = second.end?.kind === 'fault' && shared === stacks.length ? second.end.fault : undefined;
    if (hang && twinFault?.code === hang.code && twinFault.stack.length > 0) hang.stack = twinFault.stack;
  }

  private repeat({ calls, stacks, events }: RunLog, host: SolverHost): void {
    const view = new Float32Array(this.artifact.viewSize ** 2);
    let made = 0;
    const callUpTo = (count: number): void => {
      for (; made < count; made++) {
        const at = made * NUMBERS_PER_CALL;
        this.currentStack = stacks[made];
        if (calls[at] === LOG.VIEW) host.generateView(view, 0, calls[at + 2], calls[at + 1]);
        else host.declarePeak(calls[at + 1], calls[at + 2]);
      }
    };
    for (const { call, what } of events) {
      callUpTo(call);
      if (typeof what === 'string') host.print(what);
      else host.warn(what);
    }
    callUpTo(stacks.length);
  }

  private endOf({ end }: RunLog): RunEnd {
    const faulted = (fault: Incident): RunEnd => ({ kind: 'fault', fault });
    if (!end) return faulted({ code: 'crashed', stack: [], detail: 'its program ended without saying why' });
    if (end.kind === 'out-of-time') {
      const detail = counted(this.options.limits.seconds, 'second');
      return faulted({ code: 'infinite-loop', stack: end.stack, detail });
    }
    if (end.kind !== 'too-large') return end;
    const { name, place } = this.artifact.variables[end.variable];
    return faulted({ code: 'out-of-memory', stack: place ? [{ ...place, name }] : [] });
  }
}

function isBadIndex(what: string | Incident): boolean {
  return typeof what !== 'string' && what.code === 'out-of-bounds';
}
