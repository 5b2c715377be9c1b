import { digestOf } from '../digest';
import type { Build } from '../solver/build';
import { abortable } from './abortable';
import type { Artifact, BuildJob, Compilers } from './compilers';

const MAX_KEPT = 12;

interface Entry {
  build: Promise<Build<Artifact>>;
  builder: AbortController;
  isBuilt: boolean;
  users: number;
}

/** Builds by their content, so that text which was compiled while the student paused is not compiled again. */
export class BuildCache {
  /** The least recently used first. */
  private readonly entries = new Map<string, Entry>();
  private readonly discards = new Set<Promise<unknown>>();

  constructor(private readonly compilers: Compilers) {}

  /** The build stays whole until `work` has ended. It is cancelled only once nobody waits for it. */
  async use<T>(job: BuildJob, signal: AbortSignal, work: (build: Build<Artifact>) => Promise<T> | T): Promise<T> {
    const key = digestOf(job);
    const entry = this.entries.get(key) ?? this.start(job);
    this.entries.delete(key);
    this.entries.set(key, entry);
    entry.users++;
    try {
      const build = await abortable(entry.build, signal);
      entry.isBuilt = !build.timedOut;
      return await work(build);
    } finally {
      entry.users--;
      // Whoever replaces a cancelled request often wants the same build, and asks for it in the next moment.
      if (signal.aborted && !entry.isBuilt) setImmediate(() => this.trim(MAX_KEPT));
      else this.trim(MAX_KEPT);
    }
  }

  async dispose(): Promise<void> {
    for (const [key, entry] of this.entries) this.drop(key, entry);
    await Promise.all(this.discards);
  }

  private start(job: BuildJob): Entry {
    const builder = new AbortController();
    return { build: this.compilers.build(job, builder.signal), builder, isBuilt: false, users: 0 };
  }

  private trim(most: number): void {
    for (const [key, entry] of this.entries) {
      if (entry.users === 0 && (!entry.isBuilt || this.entries.size > most)) this.drop(key, entry);
    }
  }

  private drop(key: string, { build, builder }: Entry): void {
    this.entries.delete(key);
    builder.abort();
    const discard: Promise<unknown> = build
      .then(({ artifact }) => this.compilers.discard(artifact))
      .catch(() => undefined)
      .then(() => this.discards.delete(discard));
    this.discards.add(discard);
  }
}
