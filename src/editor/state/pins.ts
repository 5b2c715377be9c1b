import * as vscode from 'vscode';
import type { History } from '../../study/history';
import { Owner } from '../base/owner';
import { pathOf, type Trial } from '../input/trial';

/** Each solver's regression cases. */
export class Pins extends Owner {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;
  private readonly known = new Map<string, number[]>();

  constructor(private readonly history: History) {
    super();
  }

  /** For views that are drawn at once. If the seeds have yet to be read, a change follows. */
  lastKnown(trial: Trial): number[] {
    const seeds = this.known.get(pathOf(trial));
    if (!seeds) void this.read(trial);
    return seeds ?? [];
  }

  async read(trial: Trial): Promise<number[]> {
    return this.remember(trial, await this.history.pinned(pathOf(trial)));
  }

  async set(trial: Trial, seed: number, pinned: boolean): Promise<void> {
    this.remember(trial, await this.history.setPinned(pathOf(trial), seed, pinned));
  }

  private remember(trial: Trial, seeds: number[]): number[] {
    this.known.set(pathOf(trial), seeds);
    this.changed.fire();
    return seeds;
  }
}
