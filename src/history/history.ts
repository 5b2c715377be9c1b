import fs from 'node:fs/promises';
import path from 'node:path';
import { MAX_SEED } from '../assignment/seeds';
import { sha256 } from '../digest';
import type { Report } from '../evaluation/report';
import type { SolverSource } from '../solver/source';
import { messageOf, UserError } from '../userError';
import { compareRuns } from './compare';
import { type EntryOutline, outlineOf } from './entry';
import type { Comparison, HistoryPoint, HistorySummary } from './compare';
import { movedSource, withFileRenamed } from './renameSolverFile';
import { bestOf, entriesToDrop, HISTORY_LIMITS, type HistoryLimits } from './retention';
import { SolverFolder, type UnreadableEntry } from './solverFolder';

export interface SavedEvaluation {
  report: Report;
  source: SolverSource;
}

const MAX_SEEDS_SAVED = 100_000;
/** A damaged entry is reported until this many evaluations have followed it, and is then removed. */
const EVALUATIONS_TO_REPORT_DAMAGE = 10;
const SOLVER_FOLDER_NAME = /^[0-9a-f]{16}$/;

/** Every solver's earlier evaluations and pinned seeds. Several windows may share one folder. */
export class History {
  private readonly solvers = new Map<string, SolverFolder>();
  private lastTask: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly limits: HistoryLimits = HISTORY_LIMITS,
  ) {}

  /** Saves an evaluation and says where it stands. Failing to save is reported in `damaged`, not thrown. */
  record(solverPath: string, report: Report, source: SolverSource): Promise<HistorySummary> {
    return this.inTurn(solverPath, async (solver) => {
      const { entries, unreadable } = await solver.list();
      const problems = unreadable.map(({ problem }) => problem);
      if (report.runs.length === 0 || report.runs.length > MAX_SEEDS_SAVED) return { trend: [], damaged: problems };

      // The order must hold even if the clock is set back.
      const entry = { time: Math.max(Date.now(), (entries.at(-1)?.time ?? 0) + 1), report, source };
      const saved = await solver.add(entry).catch((error: unknown) => void problems.push(messageOf(error)));
      const current = saved ?? outlineOf('', entry);
      const repeated = repeatedBy(current, entries);
      let earlier = entries.filter((other) => other !== repeated);
      if (saved) {
        const dropped = entriesToDrop([...earlier, saved], this.limits);
        earlier = earlier.filter((other) => !dropped.includes(other));
        const spent = [...dropped, ...(repeated ? [repeated] : []), ...longDamaged(unreadable, entries)];
        await Promise.all([solver.remove(spent.map(({ id }) => id)), solver.removeAbandonedWrites()]);
        if (entries.length === 0) await this.forgetIdleSolvers();
      }
      return standingOf(solver, current, report, earlier, problems);
    });
  }

  /** Rejects with a UserError where the entry is gone or damaged. */
  async open(solverPath: string, id: string): Promise<SavedEvaluation> {
    const { report, source } = await this.inTurn(solverPath, (solver) => solver.read(id));
    return { report, source };
  }

  /** The newest evaluation that can be read, and where it stands. */
  latest(solverPath: string): Promise<(SavedEvaluation & { standing: HistorySummary }) | undefined> {
    return this.inTurn(solverPath, async (solver) => {
      const { entries, unreadable } = await solver.list();
      const problems = unreadable.map(({ problem }) => problem);
      for (let newest = entries.pop(); newest; newest = entries.pop()) {
        const entry = await solver.read(newest.id).catch(() => undefined);
        if (!entry) continue;
        const { report, source } = entry;
        return { report, source, standing: await standingOf(solver, newest, report, entries, problems) };
      }
      return undefined;
    });
  }

  /** Lowest first. */
  pinned(solverPath: string): Promise<number[]> {
    return this.inTurn(solverPath, (solver) => solver.pinned());
  }

  /** Resolves with the seeds that are now pinned. */
  setPinned(solverPath: string, seed: number, pinned: boolean): Promise<number[]> {
    return this.inTurn(solverPath, async (solver) => {
      if (!Number.isInteger(seed) || seed < 0 || seed > MAX_SEED) throw new UserError(`${seed} is not a seed.`);
      await solver.setPinned(seed, pinned);
      return solver.pinned();
    });
  }

  /** For a solver that was renamed or moved. Its evaluations and pins join any that the new path has. */
  move(from: string, to: string): Promise<void> {
    return this.inTurn(from, (solver) =>
      solver.moveTo(this.folderOf(to), ({ time, report, source }) => ({
        time,
        report: withFileRenamed(report, source.entry, path.basename(to)),
        source: movedSource(source, to),
      })),
    );
  }

  private folderOf(solverPath: string): SolverFolder {
    const name = folderNameOf(solverPath);
    const solver = this.solvers.get(name) ?? new SolverFolder(path.join(this.folder, name));
    this.solvers.set(name, solver);
    return solver;
  }

  /** Tasks run in the order asked for, so that a quick second save is compared with the first. */
  private inTurn<Result>(solverPath: string, task: (solver: SolverFolder) => Promise<Result>): Promise<Result> {
    const result = this.lastTask.then(() => task(this.folderOf(solverPath)));
    this.lastTask = result.catch(() => undefined);
    return result;
  }

  private async forgetIdleSolvers(): Promise<void> {
    const names = (await fs.readdir(this.folder).catch(() => [])).filter((name) => SOLVER_FOLDER_NAME.test(name));
    const folders = await Promise.all(
      names.map(async (name) => {
        const folder = path.join(this.folder, name);
        return { folder, used: (await fs.stat(folder).catch(() => undefined))?.mtimeMs ?? 0 };
      }),
    );
    const idle = folders.sort((a, b) => b.used - a.used).slice(this.limits.solvers);
    await Promise.allSettled(idle.map(({ folder }) => fs.rm(folder, { recursive: true, force: true })));
  }
}

function folderNameOf(solverPath: string): string {
  const absolute = path.resolve(solverPath).normalize('NFC');
  return sha256(process.platform === 'win32' ? absolute.toLowerCase() : absolute).slice(0, 16);
}

/** The last entry with the same settings, if `current` only repeats it. Keeping both would push real changes out of the history. */
function repeatedBy(current: EntryOutline, entries: readonly EntryOutline[]): EntryOutline | undefined {
  const last = entries.findLast((entry) => entry.fingerprint === current.fingerprint);
  return last?.sourceDigest === current.sourceDigest && last.total === current.total ? last : undefined;
}

function longDamaged(unreadable: UnreadableEntry[], entries: readonly EntryOutline[]): UnreadableEntry[] {
  const since = entries.at(-EVALUATIONS_TO_REPORT_DAMAGE)?.time ?? -Infinity;
  return unreadable.filter(({ damagedAt }) => damagedAt !== undefined && damagedAt < since);
}

async function standingOf(
  solver: SolverFolder,
  current: EntryOutline,
  report: Report,
  earlier: readonly EntryOutline[],
  damaged: string[],
): Promise<HistorySummary> {
  const comparable = earlier.filter((entry) => entry.fingerprint === current.fingerprint);
  const compareWith = async (other?: EntryOutline): Promise<Comparison | undefined> => {
    // Another window may have dropped the entry a moment ago.
    const entry = other && (await solver.read(other.id).catch(() => undefined));
    return entry && compareRuns(pointOf(other), entry.report.runs, report);
  };
  const lastChange = comparable.findLast((entry) => entry.sourceDigest !== current.sourceDigest);
  const [previous, best] = await Promise.all([
    compareWith(lastChange ?? comparable.at(-1)),
    compareWith(bestOf(comparable)),
  ]);
  return { previous, best, trend: [...comparable, current].map(pointOf), damaged };
}

function pointOf({ id, time, summary }: HistoryPoint): HistoryPoint {
  return { id, time, summary };
}
