import * as vscode from 'vscode';
import { setContext } from '../base/command';
import { DisposableStore } from '../base/disposableStore';
import { Debouncer } from '../base/debouncer';
import { definesSolver, isRunnable } from './documents';

/** Knows which of the documents on screen are solvers. Buttons, menus and lenses appear for these alone. */
export class OpenSolvers extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  /** Fires when other editors come into view, and when typing pauses. */
  readonly onDidChange = this.changed.event;
  private runnablePaths = '';
  visible: vscode.TextDocument[] = [];

  constructor() {
    super();
    const debouncer = this.own(new Debouncer(300));
    this.own(vscode.window.onDidChangeVisibleTextEditors(() => this.look()));
    this.own(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && document.uri.scheme !== 'output') debouncer.after(() => this.look());
      }),
    );
  }

  /** A solver is on screen, or the course's gradient.c, which stands for one. */
  get hasRunnable(): boolean {
    return this.runnablePaths !== '';
  }

  look(): void {
    const runnable = vscode.window.visibleTextEditors.map((editor) => editor.document).filter(isRunnable);
    this.visible = runnable.filter(definesSolver);
    const paths = runnable.map(({ uri }) => uri.fsPath);
    if (paths.join('\n') !== this.runnablePaths) {
      this.runnablePaths = paths.join('\n');
      setContext('solverPaths', paths);
    }
    this.changed.fire();
  }
}
