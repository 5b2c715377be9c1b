import { type Clue, clueKey } from '../../diagnosis/clue';
import { inspectRun } from '../../diagnosis/inspect';
import { isBetterExample } from '../clueGroups';
import { RunTable } from '../runTable';
import { BLOCK_SIZE, type BlocksResult, type BlocksTask, type ClueGroup, type ClueOccurrence } from '../tasks';
import { CallSiteCounter } from './callSites';
import { findDivergences, type RecordedRun, recordRun } from './divergence';
import { type Run, type Runner, stackAt } from './runner';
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
  const study = isFirst && !scoresOnly ? { originals: [] as RecordedRun[], sites: new CallSiteCounter() } : undefined;
  const options = { withStacks: !scoresOnly };

  for (let index = 0; index < seeds.length && !result.cutShort; index++) {
    if (index % BLOCK_SIZE === 0 && index > 0) limits.endStreak();
    if (index % BLOCK_SIZE === 0 || alone) runner.startFresh();
    const run = await runner.run(seeds[index], options);
    result.cutShort = limits.overBudgetWith(run);
    if (result.cutShort) break;
    const clues = inspectRun(run);
    const found = run.outcome === 'found';
    table.set(index, run.landscape, run.outcome, run.trace.length, found ? undefined : clues[0].code);
    for (const clue of clues) addClue(result.groups, clue, run);
    if (!found && result.failed++ < failuresWanted) result.failures.push(occurrenceOf(clues[0], run));
    result.count++;
    runner.workerStatus.seedDone(found);
    study?.originals.push(recordRun(run));
    study?.sites.add(run);
    result.cutShort = limits.slowStreakWith(run);
  }
  result.spending = limits.spending;

  if (study) {
    result.callSites = study.sites.perSeed();
    for (const occurrence of await findDivergences(runner, study.originals)) addDivergence(result.groups, occurrence);
  }
  return result;
}

export function occurrenceOf(clue: Clue, run: Run): ClueOccurrence {
  return { clue, seed: run.seed, calls: run.trace.length, stack: stackAt(run, clue.call) };
}

function addClue(groups: Map<string, ClueGroup>, clue: Clue, run: Run): void {
  // A fault that ended some runs and not others must not be told as a mere warning, so the two are kept apart here.
  const key = clue.isCause ? `${clueKey(clue)} (cause)` : clueKey(clue);
  let group = groups.get(key);
  if (!group) groups.set(key, (group = { example: occurrenceOf(clue, run), seeds: [] }));
  else if (isBetterExample(run.trace.length, group.example)) group.example = occurrenceOf(clue, run);
  if (group.seeds[group.seeds.length - 1] !== run.seed) group.seeds.push(run.seed);
}

/** The example is the first seed on which it decides whether the peak is found, else the first of all. */
function addDivergence(groups: Map<string, ClueGroup>, occurrence: ClueOccurrence): void {
  const isDecisive = ({ clue }: ClueOccurrence): boolean =>
    'original' in clue &&
    (clue.original.outcome === 'found') !== (clue.other?.outcome === 'found') &&
    clue.other !== undefined;
  const group = groups.get(occurrence.clue.code) ?? { example: occurrence, seeds: [] };
  if (isDecisive(occurrence) && !isDecisive(group.example)) group.example = occurrence;
  group.seeds.push(occurrence.seed);
  groups.set(occurrence.clue.code, group);
}
