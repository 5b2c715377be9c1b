import * as vscode from 'vscode';
import type { History } from '../../history/history';
import { DisposableStore } from '../base/disposableStore';
import { pathOf, type SolverSnapshot } from '../input/solverSnapshot';

/** Each solver's regression cases. */
export class Pins extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;
  private readonly known = new Map<string, number[]>();

  constructor(private readonly history: History) {
    super();
  }

  /** For views that are drawn at once. If the seeds have yet to be read, a change follows. */
  lastKnown(snapshot: SolverSnapshot): number[] {
    const seeds = this.known.get(pathOf(snapshot));
    if (!seeds) void this.read(snapshot);
    return seeds ?? [];
  }

  async read(snapshot: SolverSnapshot): Promise<number[]> {
    return this.remember(snapshot, await this.history.pinned(pathOf(snapshot)));
  }

  async set(snapshot: SolverSnapshot, seed: number, pinned: boolean): Promise<void> {
    this.remember(snapshot, await this.history.setPinned(pathOf(snapshot), seed, pinned));
  }

  /** For when the history has been changed by other means. */
  forgetAll(): void {
    this.known.clear();
    this.changed.fire();
  }

  private remember(snapshot: SolverSnapshot, seeds: number[]): number[] {
    this.known.set(pathOf(snapshot), seeds);
    this.changed.fire();
    return seeds;
  }
}
