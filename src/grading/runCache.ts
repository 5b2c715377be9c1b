import fs from 'node:fs/promises';
import path from 'node:path';
import type { Assignment } from '../assignment/assignment';
import { writeAtomically } from '../atomicWrite';
import { digestOf } from '../digest';
import { packageVersion } from '../paths';
import type { SolverSource } from '../solver/source';
import type { Assessment } from './assess';
import type { Picture } from './pictures';
import { readVersioned } from './storedFiles';

export interface StoredRuns extends Assessment {
  pictures: Picture[];
}

/** Raise it whenever the engine may give another result for the same solver, so that older runs are made again. */
const CACHE_FORMAT_VERSION = 2;

/** The runs of each solver, stored under a digest of all that decides them, so that a rerun or a resumed run can skip it. */
export class RunCache {
  private readonly used = new Set<string>();
  private readonly written = new Set<string>();
  private readonly conditions: string;

  constructor(
    private readonly folder: string,
    assignment: Assignment,
    key: string,
  ) {
    // The title, the bands and the order of ranking decide no run, so the lecturer can change them for free.
    const deciding = { ...assignment, title: undefined, grading: assignment.grading.competition };
    this.conditions = digestOf([packageVersion(), key, deciding]);
  }

  /** A damaged entry counts as missing, and is made again. */
  async read(source: SolverSource): Promise<StoredRuns | undefined> {
    const stored = await readVersioned<{ digest: string; runs: StoredRuns }>(this.fileOf(source), CACHE_FORMAT_VERSION);
    return stored?.runs && stored.digest === digestOf(stored.runs) ? stored.runs : undefined;
  }

  async write(source: SolverSource, runs: StoredRuns): Promise<void> {
    const stored = { formatVersion: CACHE_FORMAT_VERSION, digest: digestOf(runs), runs };
    this.written.add(this.fileOf(source));
    // A faster or less busy machine may get further.
    if (runs.evidence.cuts.some(({ by }) => by === 'clock')) return;
    await writeAtomically(this.fileOf(source), JSON.stringify(stored));
  }

  /** True if the solver was run in this grading, also if it was run for another student with the same code. */
  isNew(source: SolverSource): boolean {
    return this.written.has(this.fileOf(source));
  }

  /** Drops the runs of solvers that the class no longer has. */
  async prune(): Promise<void> {
    for (const name of await fs.readdir(this.folder)) {
      if (/^[0-9a-f]{32}\./.test(name) && !this.used.has(name)) await fs.rm(path.join(this.folder, name));
    }
  }

  private fileOf({ entry, files }: SolverSource): string {
    const name = `${digestOf([this.conditions, entry, files])}.json`;
    this.used.add(name);
    return path.join(this.folder, name);
  }
}
