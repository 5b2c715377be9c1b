import os from 'node:os';
import type { Assignment } from '../assignment/assignment';
import type { Finding } from '../diagnosis/finding';
import { OUTCOMES } from '../oracle/score';
import type { Build } from '../solver/build';
import type { StoredWorld } from '../terrain/terrain';
import { UserError } from '../userError';
import { withScope } from './abortable';
import { BuildCache } from './buildCache';
import { type Artifact, buildJobOf, Compilers } from './compilers';
import { explainBuild, explainReplay, explainRuns } from './findings';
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
  /** How the latest evaluation of each build went, by which a replay can leave out runs that left no state. */
  private readonly latest = new WeakMap<Artifact, { fingerprint: string; outcomes: Uint8Array }>();

  constructor({ jobs, compilerIdleMs }: EngineOptions = {}) {
    this.jobs = jobs ?? Math.min(MAX_DEFAULT_JOBS, os.availableParallelism());
    this.compilers = new Compilers(compilerIdleMs);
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
  async evaluate(request: EvaluationRequest, { signal, onProgress }: EvaluationOptions = {}): Promise<Evaluation> {
    const { source, seeds } = request;
    onProgress?.({ phase: 'compiling', done: 0, failed: 0, total: seeds.length });
    return this.withBuild(request, signal, async (build, signal): Promise<Evaluation> => {
      const heading = { formatVersion: REPORT_FORMAT_VERSION, ...headingOf(request) } as const;
      const solver = { source, problems: build.problems };
      if (!build.artifact) {
        const summary = summaryOfNoRuns(seeds.length);
        return { ...heading, summary, findings: explainBuild(solver), failures: [], callSites: [], runs: [] };
      }
      const scheduler = new Scheduler(this.pool, setupOf(request, build.artifact), request);
      await scheduler.run({ signal, onProgress });
      const { runs, callSites, skipReason, cutBy } = scheduler;
      this.latest.set(build.artifact, { fingerprint: heading.settings.fingerprint, outcomes: runs.columns.outcomes });
      return {
        ...heading,
        summary: summarize(runs.columns),
        ...(skipReason && { skipReason }),
        ...(cutBy && { cutBy }),
        callSites,
        ...explainRuns(solver, scheduler),
      };
    });
  }

  /** Runs one seed in full, in the state that the evaluation gave it. A seed that is not the request's runs alone. */
  replay(request: EvaluationRequest, seed: number, { signal, findings }: ReplayOptions = {}): Promise<Replay> {
    const { source } = request;
    return this.withBuild(request, signal, async (build, signal) => {
      const solver = { source, problems: build.problems };
      if (!build.artifact) {
        const [{ file, line, message }] = explainBuild(solver);
        throw new UserError(`The solver does not build. ${file}, line ${line}: ${message}`);
      }
      const heading = headingOf(request);
      const latest = this.latest.get(build.artifact);
      const outcomes = latest?.fingerprint === heading.settings.fingerprint ? latest.outcomes : undefined;
      const diverges = ({ code, seeds }: Pick<Finding, 'code' | 'seeds'>): boolean =>
        (code === 'carried-state' || code === 'uninitialized') && seeds.includes(seed);
      const rerun = !request.scoresOnly && (findings?.some(diverges) ?? true);
      const task = { before: seedsBefore(seed, request, outcomes), seed, rerun };
      const setup = setupOf(request, build.artifact);
      const result = await this.pool.run('replay', task, setup, { signal, urgent: true });
      const { map, trace, stackIds, stacks, returned, output, outputCut } = result;
      return {
        ...heading,
        map,
        trace,
        stackIds,
        stacks,
        returned,
        output,
        outputCut,
        ...explainReplay(solver, result),
      };
    });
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

  private withBuild<T>(
    request: EvaluationRequest,
    signal: AbortSignal | undefined,
    work: (build: Build<Artifact>, signal: AbortSignal) => Promise<T> | T,
  ): Promise<T> {
    return withScope([signal, this.shutdown.signal], (signal) => {
      const result = this.builds.use(buildJobOf(request), signal, (build) => work(build, signal));
      this.pool.prestart(Math.ceil(request.seeds.length / BLOCK_SIZE), request.assignment.limits.memoryMb);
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

/** The seed's block up to it, less what came before a run that is known to have been stopped. */
function seedsBefore(seed: number, { seeds, alone }: EvaluationRequest, outcomes?: Uint8Array): number[] {
  const index = seeds.indexOf(seed);
  if (alone || index < 0) return [];
  const mayLeaveState = (at: number): boolean => !outcomes || ['found', 'wrong-peak'].includes(OUTCOMES[outcomes[at]]);
  let start = index;
  while (start % BLOCK_SIZE > 0 && mayLeaveState(start - 1)) start--;
  return seeds.slice(start, index);
}
