import { setMaxListeners } from 'node:events';

/** Settles as `work` does, or at once with the signal's reason, while the work winds down by itself. */
export function abortable<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Runs `work` with a signal that follows all of `signals`, and is aborted when the work has ended. */
export async function withScope<T>(
  signals: (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const scope = new AbortController();
  // Each task under way listens, and there may be one for every core.
  setMaxListeners(0, scope.signal);
  for (const signal of signals) {
    signal?.throwIfAborted();
    if (signal) setMaxListeners(0, signal);
  }
  const follow = (event: Event): void => scope.abort((event.target as AbortSignal).reason);
  for (const signal of signals) signal?.addEventListener('abort', follow);
  try {
    return await work(scope.signal);
  } finally {
    for (const signal of signals) signal?.removeEventListener('abort', follow);
    scope.abort();
  }
}
