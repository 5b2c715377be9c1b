import os from 'node:os';
import type { Assignment } from '../assignment/assignment';
import type { Finding } from '../diagnosis/finding';
import type { Build } from '../solver/build';
import type { StoredWorld } from '../terrain/terrain';
import { UserError } from '../userError';
import { withScope } from './abortable';
import { BuildCache } from './buildCache';
import { FaultFinder } from './checked/faultFinder';
import { type Artifact, type BuildJob, buildJobOf, Compilers } from './compilers';
import { type BuiltSolver, explainBuild, explainReplay, explainRuns } from './findings';
import { faultOf } from './inspected/fault';
import type { InspectedRun } from './inspected/inspectedSolver';
import { firstBlockOf, type LatestEvaluation, seedsBefore } from './latestEvaluation';
import { Pool } from './pool';
import { type Evaluation, type LandscapePreview, type Replay, REPORT_FORMAT_VERSION } from './report';
import type { EvaluationOptions, EvaluationRequest } from './request';
import { Scheduler } from './scheduler';
import { settingsOf } from './settings';
import { summarize, summaryOfNoRuns } from './summary';
import { BLOCK_SIZE, setupOf } from './tasks';
import { warmUpRequest } from './warmUp';
import { type WorldRules, worldRulesOf } from './world';

export interface EngineOptions {
  /** How many workers run seeds. By default one for each core, up to 8. */
  jobs?: number;
  /** How long an idle compiler stays in memory. */
  compilerIdleMs?: number;
  /** The limit on one build, for tests. */
  compileSeconds?: number;
}

export interface ReplayOptions {
  signal?: AbortSignal;
  /** Those of the evaluation. Given them, a replay makes its extra runs only where they will show something. */
  findings?: readonly Pick<Finding, 'code' | 'seeds'>[];
  /** Gets the replay with the findings so far, where a checked run or the values of variables are still to come. */
  onScored?: (replay: Replay) => void;
}

type Cancellable = Pick<EvaluationOptions, 'signal'>;

/** Beyond this, more workers cost more memory than they save time. */
const MAX_DEFAULT_JOBS = 8;

/** Builds and runs solvers, on other threads, for the editor, the command line and grading alike. */
export class Engine {
  readonly jobs: number;
  private readonly compilers: Compilers;
  private readonly builds: BuildCache;
  private readonly pool: Pool;
  private readonly shutdown = new AbortController();
  private readonly latest = new WeakMap<Artifact, LatestEvaluation>();

  constructor({ jobs, compilerIdleMs, compileSeconds }: EngineOptions = {}) {
    this.jobs = jobs ?? Math.min(MAX_DEFAULT_JOBS, os.availableParallelism());
    this.compilers = new Compilers(compilerIdleMs, compileSeconds);
    this.builds = new BuildCache(this.compilers);
    this.pool = new Pool(this.jobs);
  }

  get isCompilerLoaded(): boolean {
    return this.compilers.bundled.isLoaded;
  }

  /** The first C build is ten times slower than the rest, because the compiler is itself compiled as it goes. */
  warmUp(): void {
    if (this.isCompilerLoaded) return this.compilers.bundled.stayLoaded();
    // Whatever makes this fail will make a real evaluation fail too, and is reported then.
    this.evaluate(warmUpRequest()).catch(() => undefined);
  }

  /** Builds ahead of an evaluation, and gives what the compiler found. Nothing runs. */
  prepare(request: EvaluationRequest, { signal }: Cancellable = {}): Promise<Finding[]> {
    return this.withBuild(request, signal, ({ problems }) => explainBuild({ source: request.source, problems }));
  }

  /** Where the solver does not build, the evaluation has findings and no runs. */
  async evaluate(request: EvaluationRequest, options: EvaluationOptions = {}): Promise<Evaluation> {
    const { source, seeds } = request;
    const { onProgress, onScored } = options;
    onProgress?.({ phase: 'compiling', done: 0, failed: 0, total: seeds.length });
    return this.withBuild(request, options.signal, async (build, signal): Promise<Evaluation> => {
      const { artifact, problems, timedOut } = build;
      const heading = { formatVersion: REPORT_FORMAT_VERSION, ...headingOf(request) } as const;
      const solver = { source, problems };
      if (!artifact) {
        const summary = summaryOfNoRuns(seeds.length);
        const cut = timedOut && ({ cutBy: 'clock' } as const);
        return { ...heading, summary, ...cut, findings: explainBuild(solver), failures: [], callSites: [], runs: [] };
      }
      const setup = setupOf(request, artifact);
      const scheduler = new Scheduler(this.pool, setup, request);
      const latest: LatestEvaluation = { fingerprint: heading.settings.fingerprint, runs: scheduler.runs.columns };
      const score = async (): Promise<Omit<Evaluation, 'findings' | 'failures' | 'runs'>> => {
        await withScope([signal], (signal) => scheduler.run({ signal, onProgress }));
        this.latest.set(artifact, latest);
        const { callSites, skipReason, cutBy } = scheduler;
        const summary = summarize(latest.runs);
        return { ...heading, summary, ...(skipReason && { skipReason }), ...(cutBy && { cutBy }), callSites };
      };
      const scoring = score();
      if (!isChecked(request, artifact)) return { ...(await scoring), ...explainRuns(solver, scheduler) };

      // Where someone waits for the score, the checked build must not take a core from it.
      const scored = onScored && { ...(await scoring), ...explainRuns(solver, scheduler) };
      if (scored) onScored(scored);
      const faults = new FaultFinder(this.builds, this.pool, request, { signal });
      const firstBlock = scoring.then(() => firstBlockOf(request, latest));
      const checking = faults.check(setup, firstBlock, false);
      if (scored) faults.prepareValues(scored);
      const [scores, checked] = await Promise.all([scoring, checking, firstBlock]);
      latest.checked = checked;
      return faults.addValues({ ...scores, ...explainRuns(solver, scheduler, checked) }, latest);
    });
  }

  /** Runs one seed in full, in the state that the evaluation gave it. A seed that is not the request's runs alone. */
  replay(request: EvaluationRequest, seed: number, options: ReplayOptions = {}): Promise<Replay> {
    return this.withBuild(request, options.signal, async ({ artifact, problems }, signal) => {
      const solver = { source: request.source, problems };
      if (!artifact) throw buildError(solver);
      const heading = headingOf(request);
      const latest = this.latestOf(request, artifact);
      const carriesState = ({ code, seeds }: Pick<Finding, 'code' | 'seeds'>): boolean =>
        code === 'carried-state' && seeds.includes(seed);
      const rerun = !request.scoresOnly && (options.findings?.some(carriesState) ?? true);
      const before = seedsBefore(seed, request, latest);
      const setup = setupOf(request, artifact);
      const task = { before: before.map(({ seed }) => seed), seed, rerun };
      const result = await this.pool.run('replay', task, setup, { signal, urgent: true });
      const { run, map, trace, stackIds, stacks, returned, output, outputCut, endedByClock } = result;
      const recorded = {
        ...heading,
        map,
        trace,
        stackIds,
        stacks,
        returned,
        output,
        outputCut,
        ...(endedByClock && { endedByClock }),
      };
      let checked = latest?.checked?.find((checked) => checked.seed === seed && checked.isWhole);
      if (!isChecked(request, artifact)) return { ...recorded, ...explainReplay(solver, result) };

      const soFar = { ...recorded, ...explainReplay(solver, result, checked) };
      if (!checked || soFar.findings.some(faultOf)) options.onScored?.(soFar);
      const faults = new FaultFinder(this.builds, this.pool, request, { signal, urgent: true });
      checked ??= (await faults.check(setup, [...before, { seed, scored: run }], true)).at(-1);
      return faults.addValues({ ...recorded, ...explainReplay(solver, result, checked) }, latest);
    });
  }

  /** All that a debugger needs to run one seed of a solver in C, in the state that the evaluation gave it. */
  async inspect(request: EvaluationRequest, seed: number, { signal }: Cancellable = {}): Promise<InspectedRun> {
    const { source } = request;
    if (source.language !== 'c') throw new UserError('Only the variables of a solver in C can be shown.');
    const job: BuildJob = { ...buildJobOf(request), compiler: 'bundled', variant: 'inspected' };
    return withScope([signal, this.shutdown.signal], (signal) =>
      this.builds.use(job, signal, ({ artifact, problems }) => {
        if (!artifact || !('debugInfo' in artifact)) throw buildError({ source, problems });
        return { setup: setupOf(request, artifact), seed, before: seedsBefore(seed, request).map(({ seed }) => seed) };
      }),
    );
  }

  /** The landscapes of some seeds, and how hard they are. */
  survey(assignment: Assignment, seeds: readonly number[], { signal }: Cancellable = {}): Promise<LandscapePreview[]> {
    const setup = { assignment };
    return withScope([signal, this.shutdown.signal], (signal) =>
      Promise.all(seeds.map((seed) => this.pool.run('survey', { seed }, setup, { signal, urgent: true }))),
    );
  }

  /** All that a program of its own needs to run one seed. */
  world(rules: WorldRules, seed: number, { signal }: Cancellable = {}): Promise<StoredWorld> {
    return withScope([signal, this.shutdown.signal], (signal) =>
      this.pool.run('world', { seed }, worldRulesOf(rules), { signal, urgent: true }),
    );
  }

  /** Cancels all work, and resolves once no thread, process or temporary file is left. */
  async dispose(): Promise<void> {
    this.shutdown.abort();
    await Promise.all([this.compilers.bundled.dispose(), this.pool.dispose()]);
    await this.builds.dispose();
  }

  private latestOf(request: EvaluationRequest, artifact: Artifact): LatestEvaluation | undefined {
    const latest = this.latest.get(artifact);
    return latest?.fingerprint === settingsOf(request).fingerprint ? latest : undefined;
  }

  private withBuild<T>(
    request: EvaluationRequest,
    signal: AbortSignal | undefined,
    work: (build: Build<Artifact>, signal: AbortSignal) => Promise<T> | T,
  ): Promise<T> {
    return withScope([signal, this.shutdown.signal], (signal) => {
      const result = this.builds.use(buildJobOf(request), signal, (build) => work(build, signal));
      const blocks = request.source.language === 'c' ? Math.ceil(request.seeds.length / BLOCK_SIZE) : 1;
      this.pool.prestart(blocks, request.assignment.limits.memoryMb);
      return result;
    });
  }
}

function headingOf(request: EvaluationRequest): Pick<Evaluation, 'solver' | 'settings'> {
  return { solver: { file: request.source.entry, language: request.source.language }, settings: settingsOf(request) };
}

function buildError(solver: BuiltSolver): UserError {
  const [{ file, line, message }] = explainBuild(solver);
  return new UserError(`The solver does not build. ${file}, line ${line}: ${message}`);
}

function isChecked({ scoresOnly, unchecked }: EvaluationRequest, { kind }: Artifact): boolean {
  return kind === 'c' && !scoresOnly && !unchecked;
}
