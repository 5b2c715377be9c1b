// A worker's thread: it answers each task with its result.
import { parentPort, workerData } from 'node:worker_threads';
import { loadC } from '../../solver/c/program';
import { loadNative } from '../../solver/native/program';
import { loadScript } from '../../solver/script/program';
import type { ProcessRegistry, SolverProgram } from '../../solver/solver';
import { measureDifficulty } from '../../terrain/measure';
import { messageOf, UserError } from '../../userError';
import { checkSeeds } from '../checked/checkSeeds';
import type { Artifact } from '../compilers';
import type { InspectedSetup } from '../inspected/inspectedSolver';
import { findValues } from '../inspected/seekFault';
import { WorkerStatus } from '../workerStatus';
import type { LandscapePreview } from '../report';
import type { FromWorker, TaskSetup, ToWorker } from '../tasks';
import { storedWorldOf, worldOf } from '../world';
import { runBlocks } from './seedBlocks';
import { replaySeed } from './replay';
import { type LoadedSolver, Runner } from './runner';

/** Enough to reach the solver's frames from deep inside the C library. */
Error.stackTraceLimit = 40;

const workerStatus = new WorkerStatus(workerData);
const send = (message: FromWorker): void => parentPort?.postMessage(message);
const processes: ProcessRegistry = {
  started: (pid) => send({ type: 'process', pid, running: true }),
  ended: (pid) => send({ type: 'process', pid, running: false }),
};

let setup: TaskSetup;
let solver: LoadedSolver | undefined;

function loadProgram(artifact: Artifact): SolverProgram {
  if (artifact.kind === 'native') return loadNative(artifact, processes);
  if (artifact.kind === 'script') return loadScript(artifact);
  if (artifact.kind === 'c') return loadC(artifact);
  throw new Error(`A ${artifact.kind} build can't be scored.`);
}

function survey(seed: number): LandscapePreview {
  const map = worldOf(setup, seed).landscape.toMap();
  return { seed, map, ...measureDifficulty(map, setup.assignment.viewSize) };
}

/** A C program is kept while its build stays, since it has a memory and optimised code that are slow to make again. */
function changeSetup(next: TaskSetup, isSameBuild: boolean): void {
  const program = isSameBuild && solver?.artifact.kind === 'c' ? solver.program : undefined;
  setup = next;
  solver = program && next.solver && { ...next.solver, program };
}

async function perform(message: ToWorker): Promise<unknown> {
  if (message.setup) changeSetup(message.setup, message.isSameBuild);
  if (message.kind === 'survey') return survey(message.task.seed);
  if (message.kind === 'world') return storedWorldOf(setup, message.task.seed);
  if (!setup.solver) throw new Error('There is no solver to run.');
  if (message.kind === 'values') return findValues(setup as InspectedSetup, message.task, workerStatus);
  solver ??= { ...setup.solver, program: loadProgram(setup.solver.artifact) };
  const runnerFor = (solver: LoadedSolver): Runner => new Runner(setup, solver, workerStatus, message.stops);
  const runner = runnerFor(solver);
  try {
    if (message.kind === 'check') return await checkSeeds(runner, runnerFor, message.task);
    return await (message.kind === 'blocks' ? runBlocks(runner, message.task) : replaySeed(runner, message.task));
  } finally {
    runner.startFresh();
    await runner.solver.program.release?.();
  }
}

parentPort?.on('message', (message: ToWorker) => {
  perform(message).then(
    (result) => send({ type: 'done', result }),
    (error) =>
      send({ type: 'failed', message: messageOf(error), stack: error?.stack, isUserError: error instanceof UserError }),
  );
});
