import path from 'node:path';
import { DebugSession, Event, InitializedEvent, OutputEvent, Response, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { digestOf } from '../../digest';
import { messageOf, UserError } from '../../userError';
import type { Placement } from '../breakpoints';
import type { ConsoleEntry } from '../debugConsole';
import type { Move } from '../navigator';
import { SessionThread } from '../sessionThread';
import type { Stop } from '../stops';
import { BreakpointRequests } from './breakpointRequests';
import {
  type AdapterHost,
  checkLaunchArguments,
  destinationOf,
  forOtherCode,
  type LaunchArguments,
  type LoadedSolver,
  type StopArguments,
} from './launch';
import { type VariableName, VariableRequests } from './variableRequests';

const THREAD_ID = 1;
const MAX_FRAMES_AT_ONCE = 1000;
/** VS Code empties its Debug Console when it gets this. */
const CLEAR_CONSOLE = '\x1b[2J';
export const OUTDATED = 'You have changed the code. The debugger still runs the old code until you restart it.';

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsDataBreakpoints: true,
  supportsStepBack: true,
  supportsRestartRequest: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsDelayedStackTraceLoading: true,
  supportsExceptionInfoRequest: true,
  supportsANSIStyling: true,
};

type StopHints = Pick<DebugProtocol.StoppedEvent['body'], 'preserveFocusHint'>;

/** Gives the body of the response. What it hands to `then` happens once the response has been sent. */
type Handler = (args: never, then: (action: () => void) => void) => unknown;

/** Speaks the Debug Adapter Protocol for one session. All the work is done on the session's thread. */
export class DebugAdapter extends DebugSession {
  /** Hears of each place that a move ends at, by the call that a map should show. */
  onStop: (call: number, hints: StopHints) => void = () => undefined;
  /** Hears that the client has been sent a part of the call stack. */
  onStackSent: () => void = () => undefined;
  private readonly session = new SessionThread();
  private readonly breakpoints = new BreakpointRequests(this.session);
  private readonly variables = new VariableRequests(this.session);
  private client: Partial<DebugProtocol.InitializeRequestArguments> = {};
  private launched?: { args: LaunchArguments; solver: LoadedSolver; saidIsOutdated?: boolean };
  /** Of the code that the session started with. */
  private firstDigest?: string;
  private loading: Promise<unknown> = Promise.resolve();
  private moving: Promise<void> = Promise.resolve();
  private isConfigured = false;
  /** Missing while the solver runs. */
  private position?: Stop;

  private readonly handlers: Record<string, Handler> = {
    initialize: (args: DebugProtocol.InitializeRequestArguments, then) => {
      this.client = args;
      then(() => this.sendEvent(new InitializedEvent()));
      return CAPABILITIES;
    },
    launch: (args: LaunchArguments, then) => this.launch(args, then),
    restart: (args: { arguments?: LaunchArguments }, then) =>
      this.launch({ ...this.launched?.args, ...args.arguments }, then),
    configurationDone: (_, then) => {
      if (!this.isConfigured && this.launched) then(() => this.begin());
      this.isConfigured = true;
    },
    disconnect: (_, then) => then(() => this.shutdown()),
    threads: () => ({
      threads: [{ id: THREAD_ID, name: this.launched ? `Seed ${this.launched.args.seed}` : 'Solver' }],
    }),
    stackTrace: (args: DebugProtocol.StackTraceArguments, then) => {
      then(() => this.onStackSent());
      return this.stackTrace(args);
    },
    exceptionInfo: () => ({
      exceptionId: this.position?.title ?? '',
      description: this.position?.message,
      breakMode: 'always',
    }),

    setBreakpoints: async ({ source, breakpoints = [] }: DebugProtocol.SetBreakpointsArguments) => {
      await this.loading;
      const wanted = breakpoints.map((each) => ({ ...each, line: each.line + this.lineOffset }));
      const solver = this.launched?.args.noDebug ? undefined : this.launched?.solver;
      return this.placed(await this.breakpoints.setLines(source?.path ?? '', wanted, solver));
    },
    setDataBreakpoints: async ({ breakpoints = [] }: DebugProtocol.SetDataBreakpointsArguments) => {
      await this.loading;
      return this.placed(this.launched ? await this.breakpoints.setData(breakpoints) : []);
    },
    setExceptionBreakpoints: () => undefined,

    scopes: (args: DebugProtocol.ScopesArguments) => this.whileStopped().scopes(args),
    variables: (args: DebugProtocol.VariablesArguments) => this.whileStopped().variables(args),
    evaluate: (args: DebugProtocol.EvaluateArguments) => this.whileStopped().evaluate(args),
    dataBreakpointInfo: (args: VariableName) => this.whileStopped().dataBreakpointInfo(args),

    continue: this.moveHandler('continue'),
    next: this.moveHandler('next'),
    stepIn: this.moveHandler('stepIn'),
    stepOut: this.moveHandler('stepOut'),
    stepBack: this.moveHandler('stepBack'),
    reverseContinue: this.moveHandler('reverseContinue'),
    pause: () => this.interrupt(),
    goTo: async ({ preserveFocusHint, ...stop }: StopArguments & StopHints, then) => {
      const { solver, seed } = this.launched?.args ?? {};
      const destination = destinationOf(checkLaunchArguments({ ...stop, solver, seed })) ?? { call: 0 };
      await this.interrupt();
      then(() => this.travel(() => this.session.ask('goTo', destination), { preserveFocusHint }));
    },
    inlineValues: (args: { frameId?: number }) => this.whileStopped().inlineValues(args),
    goToLastWrite: async (name: VariableName, then) => {
      const stop = await this.session.ask('goToLastWrite', ...this.whileStopped().resolve(name));
      then(() => this.travel(async () => stop));
    },
  };

  constructor(private readonly host: AdapterHost) {
    super();
    this.session.onConsole = (entries) => entries.forEach((entry) => this.print(entry));
  }

  /** Unlike the base class, it leaves the process alone. */
  override shutdown(): void {
    void this.session.dispose().then(() => this.emit('ended'));
  }

  override dispose(): void {
    this.shutdown();
  }

  protected override async dispatchRequest(request: DebugProtocol.Request): Promise<void> {
    const actions: (() => void)[] = [];
    try {
      if (!Object.hasOwn(this.handlers, request.command))
        throw new UserError(`This debugger has no request "${request.command}".`);
      const body = await this.handlers[request.command]((request.arguments ?? {}) as never, (action) =>
        actions.push(action),
      );
      this.sendResponse(Object.assign(new Response(request), { body }));
      actions.forEach((action) => action());
    } catch (error) {
      const format = messageOf(error);
      const showUser = request.command === 'launch' || request.command === 'restart';
      this.sendResponse(Object.assign(new Response(request, format), { body: { error: { id: 1, format, showUser } } }));
    }
  }

  private get lineOffset(): number {
    return this.client.linesStartAt1 === false ? 1 : 0;
  }

  /** A restart that does not build leaves the session as it was. */
  private async launch(given: Partial<LaunchArguments>, then: Parameters<Handler>[1]): Promise<void> {
    const load = async (): Promise<void> => {
      const args = checkLaunchArguments(given);
      const solver = await this.host.load(args);
      const run = await this.host.engine.inspect(solver.request, args.seed);
      await this.interrupt();
      await this.moving;
      const isRestart = this.launched !== undefined;
      const digest = digestOf(solver.request.source);
      const isSameCode = digest === digestOf(this.launched?.solver.request.source ?? {});
      await this.session.open(run);
      if (isRestart && this.canClearConsole) this.print({ kind: 'rewind', text: '' });
      const placements = args.noDebug ? [] : await this.breakpoints.setAll(solver, isSameCode);
      for (const breakpoint of this.placed(placements).breakpoints)
        this.sendEvent(new Event('breakpoint', { reason: 'changed', breakpoint }));
      this.firstDigest ??= digest;
      this.launched = { args: digest === this.firstDigest ? args : forOtherCode(args), solver };
      if (this.isConfigured) then(() => this.begin());
    };
    const loaded = this.loading.then(load);
    this.loading = loaded.catch(() => undefined);
    await loaded;
  }

  private begin(): void {
    const destination = this.launched && destinationOf(this.launched.args);
    this.travel(() => (destination ? this.session.ask('goTo', destination) : this.session.ask('start')));
  }

  private moveHandler(move: Move): Handler {
    return (_, then) => {
      this.whileStopped();
      then(() => this.travel(() => this.session.ask('move', move)));
      return move === 'continue' ? { allThreadsContinued: true } : undefined;
    };
  }

  private async interrupt(): Promise<void> {
    if (this.launched && !this.position) await this.session.ask('pause');
  }

  /** One move follows another, and each ends in an event. */
  private travel(move: () => Promise<Stop>, hints: StopHints = {}): void {
    this.position = undefined;
    const arrive = async (): Promise<void> => {
      const stop = await move();
      const { reason, title, message, breakpointIds, call } = stop;
      if (message) this.print({ kind: 'log', text: `${message}\n` });
      this.onStop(call, hints);
      if (reason === 'end' || this.launched?.args.noDebug) return this.sendEvent(new TerminatedEvent());
      await this.sayIfOutdated();
      this.variables.forget();
      this.position = stop;
      const body = { reason, description: title, text: message, hitBreakpointIds: breakpointIds, ...hints };
      this.sendEvent(new Event('stopped', { ...body, threadId: THREAD_ID, allThreadsStopped: true }));
    };
    this.moving = this.moving.then(arrive).catch((error) => {
      if (this.session.isAlive)
        this.print({ kind: 'log', text: `The debugger could not go on: ${messageOf(error)}\n` });
      this.sendEvent(new TerminatedEvent());
    });
  }

  private async sayIfOutdated(): Promise<void> {
    const { launched } = this;
    if (!launched || launched.saidIsOutdated || !(await launched.solver.isOutdated())) return;
    launched.saidIsOutdated = true;
    this.print({ kind: 'log', text: `${OUTDATED}\n` });
  }

  private whileStopped(): VariableRequests {
    if (!this.position) throw new UserError('The solver is not paused.');
    return this.variables;
  }

  private async stackTrace({
    startFrame = 0,
    levels,
  }: DebugProtocol.StackTraceArguments): Promise<DebugProtocol.StackTraceResponse['body']> {
    this.whileStopped();
    const { frames, total } = await this.session.ask(
      'stack',
      startFrame,
      Math.min(levels || Infinity, MAX_FRAMES_AT_ONCE),
    );
    const stackFrames = frames.map(({ name, file, line }, index) => ({
      id: startFrame + index + 1,
      name,
      source: { name: path.posix.basename(file), path: this.launched?.solver.pathOf(file) },
      line: line - this.lineOffset,
      column: this.client.columnsStartAt1 === false ? 0 : 1,
    }));
    return { stackFrames, totalFrames: total };
  }

  private placed(placements: Placement[]): { breakpoints: DebugProtocol.Breakpoint[] } {
    const breakpoints = placements.map(({ id, ...placement }) =>
      'problem' in placement
        ? { id, verified: false, message: placement.problem }
        : { id, verified: true, line: placement.line && placement.line - this.lineOffset },
    );
    return { breakpoints };
  }

  private get canClearConsole(): boolean {
    return this.client.clientID === 'vscode';
  }

  private print({ kind, text }: ConsoleEntry): void {
    // Of the codes that steer a terminal, the solver's text keeps only colours.
    // eslint-disable-next-line no-control-regex
    const plain = text.replace(/\x1b(?!\[[\d;]*m)(\[[\d;?]*[A-Za-z])?/g, '');
    if (kind !== 'rewind') return this.sendEvent(new OutputEvent(plain, kind === 'log' ? 'console' : 'stdout'));
    if (!this.canClearConsole)
      return this.print({ kind: 'log', text: 'The run went back to before some of the text above was printed.\n' });
    this.sendEvent(new OutputEvent(CLEAR_CONSOLE, 'console'));
    if (plain) this.print({ kind: 'printed', text });
  }
}
