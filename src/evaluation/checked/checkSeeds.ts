// The worker's task that runs seeds with the sanitizers, within a budget of work.
import { copyTrace } from '../../oracle/trace';
import { CheckedProgram } from '../../solver/c/checked/program';
import type { CheckResult, CheckTask } from '../tasks';
import type { LoadedSolver, Runner } from '../worker/runner';
import { confirmRuns, type UnconfirmedRun } from './confirmInScoredBuild';

/** What a block of seeds may take, in the checked build's steps. */
const CHECKED_STEPS = 100_000_000;
/** Someone is waiting for the one seed that is replayed, so it gets more than a whole block. */
const REPLAYED_SEED_STEPS = 4 * CHECKED_STEPS;
/** A run with more calls than this is mostly repeating itself. Only the first of them is followed far. */
const LONG_RUN_CALLS = 1000;
const LATER_LONG_RUN_STEPS = CHECKED_STEPS / 100;
/** A recipe makes every cell of its landscape. */
const STEPS_PER_CELL = 20;

export async function checkSeeds(
  scoredRunner: Runner,
  runnerFor: (solver: LoadedSolver) => Runner,
  { artifact, seeds, isReplay }: CheckTask,
): Promise<CheckResult> {
  const { source, alone } = scoredRunner.solver;
  const program = new CheckedProgram(artifact, source);
  const runner = runnerFor({ ...scoredRunner.solver, artifact, program });
  const cellSteps = runner.setup.assignment.terrain.kind === 'cone' ? 0 : STEPS_PER_CELL;
  const runs: UnconfirmedRun[] = [];
  let stepsLeft = CHECKED_STEPS;
  let hadLongRun = false;

  for (const [index, { seed, scored }] of seeds.entries()) {
    const isReplayed = isReplay && index === seeds.length - 1;
    if (alone || runs.length < index) runner.startFresh();
    if (stepsLeft <= 0 && !isReplayed) continue;
    const isLong = scored !== undefined && (scored.calls > LONG_RUN_CALLS || scored.outcome === 'hung');
    program.allowance = isReplayed ? REPLAYED_SEED_STEPS : isLong && hadLongRun ? LATER_LONG_RUN_STEPS : CHECKED_STEPS;
    const { trace, outcome, work, landscape, fault } = await runner.run(seed, {});
    const incidents = program.incidents.map((incident) => ({
      ...incident,
      call: Math.min(incident.call, trace.length),
    }));
    runs.push({ index, seed, trace: copyTrace(trace), outcome: program.wasCut ? undefined : outcome, incidents });

    // Unwinding a full stack takes long, and no step counts it.
    const steps = fault?.code === 'stack-overflow' ? CHECKED_STEPS / 2 : work;
    stepsLeft -= (isLong && !hadLongRun ? steps / 4 : steps) + cellSteps * landscape.width * landscape.height;
    hadLongRun ||= isLong;
  }
  runner.startFresh();
  return confirmRuns(scoredRunner, seeds, runs);
}
