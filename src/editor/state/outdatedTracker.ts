import * as vscode from 'vscode';
import { ASSIGNMENT_FILE_NAME } from '../../assignment/find';
import { settingsOf } from '../../evaluation/settings';
import type { OutdatedBy } from '../../protocol/messages';
import { DisposableStore } from '../base/disposableStore';
import { Debouncer } from '../base/debouncer';
import { onDidChangeSetting } from '../base/settings';
import { isAssignmentFile } from '../input/assignments';
import type { EditTracker } from '../input/editTracker';
import type { SolverSnapshot } from '../input/solverSnapshot';
import type { SolverSnapshots } from '../input/solverSnapshots';
import type { Results } from './results';

/** Tells whether running a snapshot's solver now could give something else, and why. */
export class OutdatedTracker extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  /** Also fires when typing pauses, as lines may have moved. */
  readonly onDidChange = this.changed.event;
  /** Only evaluations are looked at. An analysis may have chosen other landscapes on purpose. */
  private readonly withOldSettings = new WeakSet<SolverSnapshot>();
  private latestCheck = 0;

  constructor(
    private readonly edits: EditTracker,
    private readonly snapshots: SolverSnapshots,
    private readonly results: Results,
  ) {
    super();
    const debouncer = this.own(new Debouncer(200));
    const checkSoon = (): void => debouncer.after(() => void this.checkSettings());
    const files = this.own(vscode.workspace.createFileSystemWatcher(`**/${ASSIGNMENT_FILE_NAME}`));
    for (const event of [files.onDidCreate, files.onDidChange, files.onDidDelete]) this.own(event(checkSoon));
    for (const name of ['profile', 'platform', 'compiler'] as const) this.own(onDidChangeSetting(name, checkSoon));
    this.own(vscode.workspace.onDidChangeTextDocument(({ document }) => isAssignmentFile(document) && checkSoon()));
    // The settings may have changed while it ran, or while the window was closed.
    this.own(results.onDidChange(checkSoon));
    this.own(edits.onDidEdit(() => this.changed.fire()));
  }

  of(snapshot: SolverSnapshot): OutdatedBy | undefined {
    if (this.edits.hasChanged(snapshot)) return 'code';
    return this.withOldSettings.has(snapshot) ? 'settings' : undefined;
  }

  private async checkSettings(): Promise<void> {
    const check = ++this.latestCheck;
    for (const { snapshot, page } of this.results.all) {
      // A mountain.json with a mistake in it is no longer the one that the score came from.
      const now = await this.snapshots.withCurrentSettings(snapshot).catch(() => undefined);
      if (check !== this.latestCheck) return;
      const isOld = !now || settingsOf(now.request).fingerprint !== page.report.settings.fingerprint;
      if (isOld === this.withOldSettings.has(snapshot)) continue;
      if (isOld) this.withOldSettings.add(snapshot);
      else this.withOldSettings.delete(snapshot);
      this.changed.fire();
    }
  }
}
