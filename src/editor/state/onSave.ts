import * as vscode from 'vscode';
import { DisposableStore } from '../base/disposableStore';
import { changeSetting, onDidChangeSetting, setting } from '../base/settings';

/** Says which solvers a save evaluates: all of them by the setting, or those of the Testing view's continuous runs. */
export class EvaluateOnSaveSetting extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;
  private readonly watches = new Set<(solver: string) => boolean>();

  constructor() {
    super();
    this.own(onDidChangeSetting('evaluateOnSave', () => this.changed.fire()));
  }

  covers(solver: string | undefined): boolean {
    return setting('evaluateOnSave') || (solver !== undefined && [...this.watches].some((covers) => covers(solver)));
  }

  watch(covers: (solver: string) => boolean, until: vscode.CancellationToken): void {
    this.watches.add(covers);
    until.onCancellationRequested(() => {
      this.watches.delete(covers);
      this.changed.fire();
    });
    this.changed.fire();
  }

  async turn(on: boolean): Promise<void> {
    if (!on && this.watches.size > 0) await vscode.commands.executeCommand('testing.stopContinuousRun');
    await changeSetting('evaluateOnSave', on);
  }
}
