import * as vscode from 'vscode';
import { ASSIGNMENT_FILE_NAME } from '../../assignment/find';
import { settingsOf } from '../../evaluation/settings';
import type { StaleBy } from '../../protocol/messages';
import { Owner } from '../base/owner';
import { Pause } from '../base/pause';
import { onDidChangeSetting } from '../base/settings';
import { isAssignmentFile } from '../input/assignments';
import type { Edits } from '../input/edits';
import type { Trial } from '../input/trial';
import type { Trials } from '../input/trials';
import type { Results } from './results';

/** Tells whether running a trial's solver now could give something else, and why. */
export class Staleness extends Owner {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  /** Also fires when typing pauses, as lines may have moved. */
  readonly onDidChange = this.changed.event;
  /** Only evaluations are looked at. A study may have chosen other landscapes on purpose. */
  private readonly withOldSettings = new WeakSet<Trial>();
  private latestCheck = 0;

  constructor(
    private readonly edits: Edits,
    private readonly trials: Trials,
    private readonly results: Results,
  ) {
    super();
    const pause = this.own(new Pause(200));
    const checkSoon = (): void => pause.after(() => void this.checkSettings());
    const files = this.own(vscode.workspace.createFileSystemWatcher(`**/${ASSIGNMENT_FILE_NAME}`));
    for (const event of [files.onDidCreate, files.onDidChange, files.onDidDelete]) this.own(event(checkSoon));
    for (const name of ['profile', 'platform', 'compiler'] as const) this.own(onDidChangeSetting(name, checkSoon));
    this.own(vscode.workspace.onDidChangeTextDocument(({ document }) => isAssignmentFile(document) && checkSoon()));
    // The settings may have changed while it ran, or while the window was closed.
    this.own(results.onDidChange(checkSoon));
    this.own(edits.onDidEdit(() => this.changed.fire()));
  }

  of(trial: Trial): StaleBy | undefined {
    if (this.edits.hasChanged(trial)) return 'code';
    return this.withOldSettings.has(trial) ? 'settings' : undefined;
  }

  private async checkSettings(): Promise<void> {
    const check = ++this.latestCheck;
    for (const { trial, page } of this.results.all) {
      // A mountain.json with a mistake in it is no longer the one that the score came from.
      const now = await this.trials.withCurrentSettings(trial).catch(() => undefined);
      if (check !== this.latestCheck) return;
      const isOld = !now || settingsOf(now.request).fingerprint !== page.report.settings.fingerprint;
      if (isOld === this.withOldSettings.has(trial)) continue;
      if (isOld) this.withOldSettings.add(trial);
      else this.withOldSettings.delete(trial);
      this.changed.fire();
    }
  }
}
