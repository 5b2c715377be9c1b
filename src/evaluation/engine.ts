import os from 'node:os';
import type { Assignment } from '../assignment/assignment';
import type { Finding } from '../diagnosis/finding';
import type { Build } from '../solver/build';
import type { StoredWorld } from '../terrain/terrain';
import { UserError } from '../userError';
import { withScope } from './abortable';
import { BuildCache } from './buildCache';
import type { CheckResult, CheckTask } from './checked/checkSeeds';
import { type Artifact, buildJobOf, Compilers } from './compilers';
import { explainBuild, explainReplay, explainRuns } from './findings';
import { firstBlockOf, type LatestEvaluation, seedsBefore } from './latestEvaluation';
import { Pool } from './pool';
import { type Evaluation, type LandscapePreview, type Replay, REPORT_FORMAT_VERSION } from './report';
import type { EvaluationOptions, EvaluationRequest } from './request';
import { Scheduler } from './scheduler';
import { settingsOf } from './settings';
import { summarize, summaryOfNoRuns } from './summary';
import { BLOCK_SIZE, type TaskSetup } from './tasks';
import { warmUpRequest } from './warmUp';
import { type WorldRules, worldRulesOf } from './world';

export interface EngineOptions {
  /** How many workers run seeds. By default one for each core. */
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
  /** Gets the replay with the findings so far, where a checked run is still to come. */
  onScored?: (replay: Replay) => void;
}

type Cancellable = Pick<EvaluationOptions, 'signal'>;

/** Beyond this, more workers cost more memory than they save time. */
const MAX_DEFAULT_JOBS = 8;

/** Builds and runs solvers, all on other threads. The editor, the command line and grading share it. */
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
    return this.withBuild(request, options.signal, async ({ artifact, problems }, signal): Promise<Evaluation> => {
      const heading = { formatVersion: REPORT_FORMAT_VERSION, ...headingOf(request) } as const;
      const solver = { source, problems };
      if (!artifact) {
        const summary = summaryOfNoRuns(seeds.length);
        return { ...heading, summary, findings: explainBuild(solver), failures: [], callSites: [], runs: [] };
      }
      const setup = setupOf(request, artifact);
      const scheduler = new Scheduler(this.pool, setup, request);
      await withScope([signal], (signal) => scheduler.run({ signal, onProgress }));
      const { runs, callSites, skipReason, cutBy } = scheduler;
      const latest: LatestEvaluation = { fingerprint: heading.settings.fingerprint, runs: runs.columns };
      this.latest.set(artifact, latest);
      const summary = summarize(runs.columns);
      const scores = { ...heading, summary, ...(skipReason && { skipReason }), ...(cutBy && { cutBy }), callSites };
      if (!isChecked(request, artifact)) return { ...scores, ...explainRuns(solver, scheduler) };

      onScored?.({ ...scores, ...explainRuns(solver, scheduler) });
      const task = { seeds: firstBlockOf(request, latest), isReplay: false };
      latest.checked = await this.check(request, task, setup, signal);
      return { ...scores, ...explainRuns(solver, scheduler, latest.checked) };
    });
  }

  /** Runs one seed in full, in the state that the evaluation gave it. A seed that is not the request's runs alone. */
  replay(request: EvaluationRequest, seed: number, options: ReplayOptions = {}): Promise<Replay> {
    return this.withBuild(request, options.signal, async ({ artifact, problems }, signal) => {
      const solver = { source: request.source, problems };
      if (!artifact) {
        const [{ file, line, message }] = explainBuild(solver);
        throw new UserError(`The solver does not build. ${file}, line ${line}: ${message}`);
      }
      const heading = headingOf(request);
      const known = this.latest.get(artifact);
      const latest = known?.fingerprint === heading.settings.fingerprint ? known : undefined;
      const carriesState = ({ code, seeds }: Pick<Finding, 'code' | 'seeds'>): boolean =>
        code === 'carried-state' && seeds.includes(seed);
      const rerun = !request.scoresOnly && (options.findings?.some(carriesState) ?? true);
      const before = seedsBefore(seed, request, latest);
      const setup = setupOf(request, artifact);
      const task = { before: before.map(({ seed }) => seed), seed, rerun };
      const result = await this.pool.run('replay', task, setup, { signal, urgent: true });
      const { run, map, trace, stackIds, stacks, returned, output, outputCut, endedByClock } = result;
      const recorded = { ...heading, map, trace, stackIds, stacks, returned, output, outputCut, ...(endedByClock && { endedByClock }) };
      if (!isChecked(request, artifact)) return { ...recorded, ...explainReplay(solver, result) };

      let checked = latest?.checked?.find((checked) => checked.seed === seed && checked.isWhole);
      if (!checked) {
        options.onScored?.({ ...recorded, ...explainReplay(solver, result) });
        const task = { seeds: [...before, { seed, scored: run }], isReplay: true };
        checked = (await this.check(request, task, setup, signal)).at(-1);
      }
      return { ...recorded, ...explainReplay(solver, result, checked) };
    });
  }

  inspect(request: EvaluationRequest, seed: number, { signal }: Cancellable = {}): Promise<any> {
    return withScope([signal], (signal) => this.builds.use({ ...buildJobOf(request), variant: 'inspected' }, signal, ({ artifact, problems }) => {
      if (!artifact) throw new Error(JSON.stringify(problems));
      return { setup: setupOf(request, artifact), seed, before: seedsBefore(seed, request) };
    }));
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

  /** Gives no runs where the checked build fails, as when the solver's globals don't fit beside their shadows. */
  private check(
    request: EvaluationRequest,
    task: Omit<CheckTask, 'artifact'>,
    setup: TaskSetup,
    signal: AbortSignal,
  ): Promise<CheckResult> {
    return this.builds.use({ ...buildJobOf(request), variant: 'checked' }, signal, ({ artifact }) =>
      artifact?.kind === 'checked'
        ? this.pool.run('check', { ...task, artifact }, setup, { signal, urgent: task.isReplay })
        : [],
    );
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

function setupOf(request: EvaluationRequest, artifact: Artifact): TaskSetup {
  const { source, alone = false, scoresOnly = false } = request;
  return { ...worldRulesOf(request), solver: { artifact, source, alone, scoresOnly } };
}

function isChecked({ scoresOnly, unchecked }: EvaluationRequest, { kind }: Artifact): boolean {
  return kind === 'c' && !scoresOnly && !unchecked;
}
