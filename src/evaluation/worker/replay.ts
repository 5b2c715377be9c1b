import { scoreOf } from '../../oracle/score';
import { copyTrace } from '../../oracle/trace';
import type { Stack } from '../../solver/source';
import type { Replay, RunResult } from '../report';
import type { ReplayResult, ReplayTask } from '../tasks';
import { occurrencesOf } from './occurrences';
import { OutputBuffer } from './outputBuffer';
import { findDivergences } from './divergence';
import { type RecordedRun, recordRun } from './recordedRun';
import type { Run, Runner } from './runner';

/** Runs the seeds that lead up to one, and then that one with everything kept. */
export async function replaySeed(runner: Runner, { before, seed, rerun }: ReplayTask): Promise<ReplayResult> {
  const originals: RecordedRun[] = [];
  for (const earlier of before) {
    const run = await runner.run(earlier, {});
    if (rerun) originals.push(recordRun(run));
  }
  const outputBuffer = new OutputBuffer(runner.setup.assignment.limits.outputKb);
  const run = await runner.run(seed, runner.solver.scoresOnly ? {} : { withStacks: true, outputBuffer });
  const occurrences = occurrencesOf(run);

  const { width, height, peak } = run.landscape;
  const facts = { seed, width, height, peak, outcome: run.outcome, calls: run.trace.length };
  const result: RunResult = {
    ...facts,
    score: scoreOf(facts),
    ...(run.outcome !== 'found' && { cause: occurrences[0].clue.code }),
  };
  const replay: ReplayResult = {
    run: result,
    map: run.landscape.toMap(),
    trace: copyTrace(run.trace),
    ...numberStacks(run),
    returned: run.returned,
    output: outputBuffer.texts,
    outputCut: outputBuffer.isCut,
    ...(run.endedByClock && { endedByClock: true }),
    occurrences,
  };
  if (rerun) replay.occurrences.push(...(await findDivergences(runner, [...originals, recordRun(run)], before.length)));
  return replay;
}

function numberStacks({ stacks, trace }: Run): Pick<Replay, 'stackIds' | 'stacks'> {
  const ids = new Map<Stack, number>();
  const stackIds = new Uint32Array(trace.length);
  for (let i = 0; i < Math.min(trace.length, stacks.length); i++) {
    if (!ids.has(stacks[i])) ids.set(stacks[i], ids.size);
    stackIds[i] = ids.get(stacks[i]) as number;
  }
  return { stackIds, stacks: [...ids.keys()] };
}
