import { addToGroups } from '../clueGroups';
import { RunTable } from '../runTable';
import { BLOCK_SIZE, type BlocksResult, type BlocksTask } from '../tasks';
import { FirstBlockDiagnosis } from './firstBlockDiagnosis';
import { occurrencesOf } from './occurrences';
import type { Runner } from './runner';
import { TaskLimits } from './taskLimits';

/** Runs whole blocks of seeds, and keeps of each run only its result and what a finding will quote. */
export async function runBlocks(
  runner: Runner,
  { seeds, isFirst, failuresWanted, budget }: BlocksTask,
): Promise<BlocksResult> {
  const { alone, scoresOnly } = runner.solver;
  const table = new RunTable(seeds);
  const limits = new TaskLimits(budget, isFirst);
  const result: BlocksResult = {
    count: 0,
    failed: 0,
    runs: table.columns,
    groups: new Map(),
    failures: [],
    callSites: [],
    spending: limits.spending,
  };
  const firstBlock = isFirst && !scoresOnly ? new FirstBlockDiagnosis() : undefined;
  const options = { withStacks: !scoresOnly, clockProbe: firstBlock?.clockProbe };

  for (let index = 0; index < seeds.length && !result.cutShort; index++) {
    if (index % BLOCK_SIZE === 0 && index > 0) limits.endStreak();
    if (index % BLOCK_SIZE === 0 || alone) runner.startFresh();
    const run = await runner.run(seeds[index], options);
    result.cutShort = limits.overBudgetWith(run);
    if (result.cutShort) break;
    const occurrences = occurrencesOf(run);
    const found = run.outcome === 'found';
    table.set(index, run.landscape, run.outcome, run.trace.length, found ? undefined : occurrences[0].clue.code);
    if (firstBlock) firstBlock.add(run, occurrences);
    else for (const occurrence of occurrences) addToGroups(result.groups, occurrence);
    if (!found && result.failed++ < failuresWanted) result.failures.push(occurrences[0]);
    result.count++;
    runner.workerStatus.seedDone(found);
    result.cutShort = limits.slowStreakWith(run);
  }
  result.spending = limits.spending;
  return firstBlock ? { ...result, ...(await firstBlock.finish(runner)) } : result;
}
