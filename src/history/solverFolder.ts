import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { DRAFT_ENDING, writeAtomically } from '../atomicWrite';
import { messageOf, UserError } from '../userError';
import {
  type EntryOutline,
  formatEntry,
  HISTORY_FORMAT_VERSION,
  type HistoryEntry,
  NewerEntryError,
  outlineOf,
  parseEntry,
} from './entry';

export type StoredEntry = EntryOutline & { bytes: number };

export interface UnreadableEntry {
  id: string;
  problem: string;
  /** When a damaged file was last written. Missing where the file may be intact. */
  damagedAt?: number;
}

const ENTRY_NAME = /^(\d+-[0-9a-f]+)\.json$/;
const PIN_NAME = /^pin-(\d+)\.json$/;
/** By this age an unfinished file is no longer being written by another window. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

/** One solver's files. Each is written once under a name of its own, so two windows need no lock. */
export class SolverFolder {
  private outlines = new Map<string, StoredEntry & { modified: number }>();

  constructor(private readonly folder: string) {}

  /** The entries are oldest first. */
  async list(): Promise<{ entries: StoredEntry[]; unreadable: UnreadableEntry[] }> {
    const outlines: SolverFolder['outlines'] = new Map();
    const unreadable: UnreadableEntry[] = [];
    const inspect = async (id: string): Promise<void> => {
      const stats = await fs.stat(this.fileOf(id)).catch(() => undefined);
      if (!stats) return;
      const [bytes, modified] = [stats.size, stats.mtimeMs];
      const known = this.outlines.get(id);
      try {
        const isKnown = known?.bytes === bytes && known.modified === modified;
        outlines.set(id, isKnown ? known : { ...outlineOf(id, await this.parse(id)), bytes, modified });
      } catch (error) {
        if (error instanceof NewerEntryError) unreadable.push({ id, problem: error.message });
        else if (error instanceof UserError) unreadable.push({ id, problem: error.message, damagedAt: modified });
        else if (!isMissing(error)) unreadable.push({ id, problem: cannotRead(error) });
      }
    };
    await Promise.all((await this.matches(ENTRY_NAME)).map(inspect));
    this.outlines = outlines;
    const entries = [...outlines.values()].sort((a, b) => a.time - b.time || (a.id < b.id ? -1 : 1));
    return { entries, unreadable: unreadable.sort((a, b) => (a.id < b.id ? -1 : 1)) };
  }

  async read(id: string): Promise<HistoryEntry> {
    const gone = new UserError('That evaluation is no longer in the history.');
    if (!ENTRY_NAME.test(`${id}.json`)) throw gone;
    return this.parse(id).catch((error: unknown) => {
      if (error instanceof UserError) throw error;
      throw isMissing(error) ? gone : new UserError(cannotRead(error));
    });
  }

  async add(entry: HistoryEntry): Promise<StoredEntry> {
    const id = `${entry.time}-${randomBytes(4).toString('hex')}`;
    const text = formatEntry(entry);
    await this.save(this.fileOf(id), text);
    return { ...outlineOf(id, entry), bytes: Buffer.byteLength(text) };
  }

  /** A file that can't be removed now is tried again after the next evaluation. */
  async remove(ids: readonly string[]): Promise<void> {
    await Promise.allSettled(ids.map((id) => fs.rm(this.fileOf(id), { force: true })));
  }

  /** Takes all of this folder's files to another. An entry that can't be read goes unchanged. */
  async moveTo(other: SolverFolder, change: (entry: HistoryEntry) => HistoryEntry): Promise<void> {
    const names = await this.names();
    if (names.length === 0) return;
    await fs.mkdir(other.folder, { recursive: true });
    for (const name of names) {
      const id = ENTRY_NAME.exec(name)?.[1];
      const entry = id === undefined ? undefined : await this.parse(id).catch(() => undefined);
      const [from, to] = [this.folder, other.folder].map((folder) => path.join(folder, name));
      await fs.rename(from, to);
      if (entry) await other.save(to, formatEntry(change(entry)));
    }
    await fs.rmdir(this.folder).catch(() => undefined);
  }

  async removeAbandonedWrites(): Promise<void> {
    const removeIfOld = async (name: string): Promise<void> => {
      const file = path.join(this.folder, name);
      if (Date.now() - (await fs.stat(file)).mtimeMs > ABANDONED_AFTER_MS) await fs.rm(file);
    };
    await Promise.allSettled((await this.names()).filter((name) => name.endsWith(DRAFT_ENDING)).map(removeIfOld));
  }

  async pinned(): Promise<number[]> {
    return (await this.matches(PIN_NAME)).map(Number).sort((a, b) => a - b);
  }

  async setPinned(seed: number, pinned: boolean): Promise<void> {
    const file = this.fileOf(`pin-${seed}`);
    if (pinned) await this.save(file, JSON.stringify({ formatVersion: HISTORY_FORMAT_VERSION, seed }));
    else await fs.rm(file, { force: true });
  }

  private fileOf(id: string): string {
    return path.join(this.folder, `${id}.json`);
  }

  private async parse(id: string): Promise<HistoryEntry> {
    return parseEntry(await fs.readFile(this.fileOf(id), 'utf8'), this.fileOf(id));
  }

  private names(): Promise<string[]> {
    return fs.readdir(this.folder).catch(() => []);
  }

  private async matches(pattern: RegExp): Promise<string[]> {
    return (await this.names()).flatMap((name) => pattern.exec(name)?.[1] ?? []);
  }

  private async save(file: string, text: string): Promise<void> {
    try {
      await fs.mkdir(this.folder, { recursive: true });
      await writeAtomically(file, text, { flush: true });
    } catch (error) {
      throw new UserError(`The history could not be saved: ${messageOf(error)}`);
    }
  }
}

function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

function cannotRead(error: unknown): string {
  return `A saved evaluation could not be read: ${messageOf(error)}`;
}
