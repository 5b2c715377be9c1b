import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { UserError } from '../../../userError';
import { collectGarbage } from '../../collectGarbage';

/** Desktop VS Code has room for about 120 memories over all threads, and a dead one counts until it is collected. */
const MAX_UNCOLLECTED = 48;
const THREAD_COUNT = 'mountain.threadsWithMemories';
/** Other threads free their own memories within moments. */
const RETRY_DELAYS_MS = [20, 80, 300, 1000];

/** A solver that fills its memory on each seed would otherwise hold that memory several times over. */
const MAX_UNCOLLECTED_BYTES = 64 * 1024 * 1024;

let sinceCollection = 0;
let hasLargeGarbage = false;

/** Says that this memory may not be used again. */
export function releaseMemory({ buffer }: WebAssembly.Memory): void {
  hasLargeGarbage ||= buffer.byteLength > MAX_UNCOLLECTED_BYTES;
}

/** Divides the room among the threads that start from now on. Collecting takes milliseconds, so it is put off. */
export function shareMemoriesAmong(threads: number): void {
  setEnvironmentData(THREAD_COUNT, threads);
}

/** Every instance is made here, as each has a memory of its own. */
export function instantiate(module: WebAssembly.Module, imports?: WebAssembly.Imports): WebAssembly.Instance {
  if (hasLargeGarbage || ++sinceCollection > MAX_UNCOLLECTED / Number(getEnvironmentData(THREAD_COUNT) ?? 1)) {
    collectGarbage();
    sinceCollection = 1;
    hasLargeGarbage = false;
  }
  for (let retries = 0; ; retries++) {
    try {
      return new WebAssembly.Instance(module, imports);
    } catch (error) {
      if (!(error instanceof RangeError && /out of memory/i.test(error.message))) throw error;
      if (retries === RETRY_DELAYS_MS.length) throw outOfOwnMemory();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_DELAYS_MS[retries]);
    }
  }
}

export function outOfOwnMemory(): UserError {
  return new UserError(
    'The Mountain itself ran out of memory. This is not a mistake in your solver. Close other programs, or restart VS Code, and try again.',
  );
}
