import { getHeapStatistics } from 'node:v8';
import { collectGarbage } from '../collectGarbage';
import type { SolverProgram } from '../solver';
import { ENTRY_NAMES, type ScriptArtifact } from './artifact';
import { ScriptInstance } from './runtime/instance';
import { Realm } from './runtime/realm';

const MAX_IDLE_HEAP_BYTES = 48 * 1024 * 1024;

export function loadScript(artifact: ScriptArtifact): SolverProgram {
  ignoreLateFailures();
  const realm = new Realm(artifact);
  const entryStack = [{ file: artifact.modules[0].file, line: artifact.entryLine, name: ENTRY_NAMES[0] }];
  return { usesFill: false, start: (options) => new ScriptInstance(realm, entryStack, options), release };
}

/** An idle worker must not hold what a script has left, since the heap is shared with the other workers. */
async function release(): Promise<void> {
  if (getHeapStatistics().used_heap_size > MAX_IDLE_HEAP_BYTES) collectGarbage();
}

function ignore(): void {}

/**
 * A rejected promise, or a callback that throws, is heard of only after its run has been scored. It would end the
 * worker in the middle of some other task. The engine's own failures are not lost: each is its task's answer.
 */
function ignoreLateFailures(): void {
  for (const event of ['unhandledRejection', 'uncaughtException']) process.off(event, ignore).on(event, ignore);
}
