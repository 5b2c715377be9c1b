import type { Fault } from '../evaluation/inspected/fault';
import { seekFault } from '../evaluation/inspected/seekFault';
import { type InspectedRun, InspectedSolver } from '../evaluation/inspected/inspectedSolver';
import type { Timeline } from '../evaluation/inspected/timeline';
import { evaluate } from '../solver/c/inspect/expressions/evaluate';
import type { Context } from '../solver/c/inspect/values/programState';
import { isStored, sizeOf, type StoredValue } from '../solver/c/inspect/values/value';
import { childrenOf, describeNode, nodesOf, type ValueNode, type Variable } from '../solver/c/inspect/values/variables';
import type { Frame, SourcePlace } from '../solver/source';
import { UserError } from '../userError';
import { formatCount } from '../numberText';
import type { LineRequest, Placement } from './breakpoints';
import type { DataRequest, WatchedMemory } from './breakpointSet';
import type { CallVariables, LineValues, ScopedExpression, OpenVariables } from './callVariables';
import { type ConsoleEntry, DebugConsole } from './debugConsole';
import { linesRunBefore, linesUpTo } from './recentLineValues';
import { type Arrival, type Move, Navigator } from './navigator';
import { beforeCall, type Stop, stopAfter } from './stops';
import { globalContexts, seekCall, variablesAtCall } from './variableTree';

/** Where to go, if not on to the first breakpoint. Call 0 is the first line. */
export type Destination =
  { call: number; lastWriteOf?: ScopedExpression } | { fault: Fault; title: string; message: string };

/** Something that has variables or parts: all of a context, or one expression in it. */
export interface VariableContainer {
  context: Context;
  node?: Pick<ValueNode, 'name' | 'expression'>;
}

/** One run under inspection. It lives on a thread of its own, and all that it takes and gives is plain data. */
export class Session {
  private solver?: InspectedSolver;
  private run!: InspectedRun;
  private timeline!: Timeline;
  private navigator!: Navigator;
  private console!: DebugConsole;
  /** The latest call or fault that was gone to. Stepping back to it says the same again. */
  private target?: { time: number; stop: Stop };

  constructor(private readonly print: (entries: ConsoleEntry[]) => void) {}

  /** Stands at the run's first line, with no breakpoints. Without a `setup` it keeps the last, and its memory. */
  async open({ setup, ...seeds }: Partial<InspectedRun> & Pick<InspectedRun, 'before' | 'seed'>): Promise<void> {
    if (setup) this.solver = new InspectedSolver(setup);
    if (!this.solver) throw new Error('There is no solver to inspect.');
    this.run = { ...seeds, setup: setup ?? this.run.setup };
    this.timeline = await this.solver.open(seeds);
    this.target = undefined;
    this.console = new DebugConsole(this.timeline, this.print);
    this.navigator = new Navigator(this.timeline);
    this.navigator.onLog = (message) => this.console.log(message);
    this.navigator.onProgress = () => this.console.flush();
  }

  /** Runs from the start to the first breakpoint. */
  start(): Promise<Stop> {
    return this.travel(() => this.navigator.start());
  }

  async move(move: Move): Promise<Stop> {
    const isOver = this.timeline.isAtEnd && move !== 'stepBack' && move !== 'reverseContinue';
    return isOver ? { reason: 'end', call: this.timeline.trace.length } : this.travel(() => this.navigator.move(move));
  }

  pause(): void {
    this.navigator.isPauseWanted = true;
  }

  /** A call that the run never makes gives its last moment. */
  async goTo(destination: Destination): Promise<Stop> {
    this.navigator.forgetSteps();
    const stop = 'fault' in destination ? this.goToFault(destination) : this.goToCall(destination.call);
    this.console.flush();
    this.target = { time: this.timeline.time, stop };
    if ('fault' in destination || !destination.lastWriteOf) return stop;
    const { context, expression } = destination.lastWriteOf;
    return this.goToLastWrite(context, expression).catch((error) => {
      if (error instanceof UserError) return { ...stop, message: error.message };
      throw error;
    });
  }

  /** Answers "Where did this value come from?" */
  async goToLastWrite(context: Context, expression: string): Promise<Stop> {
    const value = this.stored(context, expression);
    if (this.timeline.state.isAllUnset(value))
      throw new UserError(`${expression} is not set: no line has written it yet.`);
    const stop = await this.travel(async () => {
      const arrival = await this.navigator.toLastWrite({ expression, address: value.address, size: sizeOf(value) });
      const origin =
        this.run.before.length > 0 ? 'its first value, or an earlier seed left it there' : 'its first value';
      if (!arrival) throw new UserError(`No line has written ${expression} in this run. It has ${origin}.`);
      return arrival;
    });
    return stop.reason === 'step' ? { ...stop, title: `This line writes ${expression}` } : stop;
  }

  setBreakpoints(file: string, requests: LineRequest[]): Placement[] {
    return this.navigator.breakpoints.setLines(file, requests);
  }

  setDataBreakpoints(requests: DataRequest[]): Placement[] {
    return this.navigator.breakpoints.setData(requests);
  }

  memoryOf(context: Context, expression: string): WatchedMemory {
    const { state } = this.timeline;
    const value = this.stored(context, expression);
    const frame = state.variableAt(value.address)?.frame;
    const owner = frame && { name: frame.function.name, depth: state.frames.length - 1 - state.frames.indexOf(frame) };
    return { expression, address: value.address, size: sizeOf(value), owner };
  }

  stack(start: number, count: number): { frames: Frame[]; total: number } {
    const { frames } = this.timeline.state;
    const page = frames.slice(start, start + count);
    return {
      frames: page.map(({ function: { name }, site: { file, line } }) => ({ name, file, line })),
      total: frames.length,
    };
  }

  /** Where the globals are, each with the name of its file. */
  globals(): { context: Context; file: string }[] {
    const { state } = this.timeline;
    return globalContexts(state).map((context) => ({
      context,
      file: state.debugInfo.units[context.unit].globals[0].file,
    }));
  }

  variables({ context, node }: VariableContainer, start: number, count: number): Variable[] {
    const { state } = this.timeline;
    const nodes = node
      ? childrenOf(state, { ...node, value: evaluate(state, context, node.expression) }, start, count)
      : nodesOf(state, context);
    return nodes.map((each) => describeNode(state, each));
  }

  evaluate(context: Context, expression: string): Variable {
    const { state } = this.timeline;
    return describeNode(state, { name: expression, expression, value: evaluate(state, context, expression) });
  }

  variablesAtCall(call: number, open?: OpenVariables): CallVariables {
    return variablesAtCall(this.timeline, call, open);
  }

  linesRunBefore(call: number): LineValues[] {
    return linesRunBefore(this.timeline, this.run.setup.solver.source, call);
  }

  linesUpTo(frame: number): LineValues[] {
    return linesUpTo(this.timeline.state, this.run.setup.solver.source, frame);
  }

  /** An expression as it stands in the code, just before a call. Undefined in a function that is not running then. */
  evaluateAtCall(call: number, { file, line }: SourcePlace, expression: string): Variable | undefined {
    seekCall(this.timeline, call);
    const { frames, debugInfo } = this.timeline.state;
    const owner = debugInfo.functions.find((each) => each.file === file && each.line <= line && line <= each.endLine);
    const frame = frames.findIndex((each) => each.function === owner);
    if (frame >= 0) return this.evaluate({ frame }, expression);
    const namesLocal = owner?.variables.some(({ name }) => expression.split(/\W+/).includes(name));
    return namesLocal
      ? undefined
      : this.evaluate({ unit: owner ? debugInfo.units.indexOf(owner.unit) : 0 }, expression);
  }

  private goToCall(call: number): Stop {
    const { timeline } = this;
    if (call === 0) timeline.seek(1);
    else if (timeline.seekCall(call)) return beforeCall(call);
    // Once the solver has returned there is nothing to look at, so it stays at its last brace.
    const hasReturned = timeline.isAtEnd && timeline.end?.how.kind === 'returned';
    if (hasReturned) timeline.seek(timeline.time - 1);
    const stop = stopAfter({ by: hasReturned ? 'step' : 'limit' }, timeline, this.run);
    return hasReturned
      ? { ...stop, title: 'At the end of the run', message: `The run ends before call ${formatCount(call)}.` }
      : stop;
  }

  private goToFault({ fault, title, message }: Extract<Destination, { fault: Fault }>): Stop {
    if (!seekFault(this.timeline, fault)) return this.goToCall(fault.call + Number(fault.code === 'infinite-loop'));
    return { reason: 'exception', title, message, call: this.timeline.trace.length };
  }

  private stored(context: Context, expression: string): StoredValue {
    const value = evaluate(this.timeline.state, context, expression);
    if (isStored(value)) return value;
    throw new UserError(`${expression} is calculated, not stored. Choose a variable, an element or a member.`);
  }

  private async travel(move: () => Promise<Arrival>): Promise<Stop> {
    this.navigator.isPauseWanted = false;
    this.console.moveStarted();
    const arrival = await move();
    this.console.flush();
    if (arrival.by === 'step' && this.target?.time === this.timeline.time)
      return { ...this.target.stop, message: undefined };
    return stopAfter(arrival, this.timeline, this.run);
  }
}
