import * as vscode from 'vscode';
import type { Baseline, OpenReplay, Page } from '../../protocol/messages';
import { DisposableStore } from '../base/disposableStore';
import type { SolverMove } from '../input/solverMove';
import type { SolverSnapshot } from '../input/solverSnapshot';
import type { GradingSettings } from '../input/solverSnapshots';

/** A page, and what it was made from. */
export interface PanelContent {
  page: Page;
  /** For the pages about one solver. */
  snapshot?: SolverSnapshot;
  /** For the class page. */
  grading?: GradingSettings;
  /** For the design page: the URI of mountain.json. */
  designFile?: string;
}

export interface ShownReplay {
  snapshot: SolverSnapshot;
  /** Its `call` follows the user's steps. */
  open: OpenReplay;
  against?: Baseline;
}

export type PanelChange = 'content' | 'replay' | 'error' | 'step' | 'seek' | 'reveal';

/** What the panel shows. It is kept here and not in the webview, which is thrown away whenever it is hidden. */
export class PanelState extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<PanelChange>());
  readonly onDidChange = this.changed.event;
  private state: { content: PanelContent; replay?: ShownReplay; error?: string } = {
    content: { page: { kind: 'empty' } },
  };

  get content(): PanelContent {
    return this.state.content;
  }

  get replay(): ShownReplay | undefined {
    return this.state.replay;
  }

  get error(): string | undefined {
    return this.state.error;
  }

  /** The snapshot of whatever is on top. */
  get snapshot(): SolverSnapshot | undefined {
    return this.replay?.snapshot ?? this.content.snapshot;
  }

  /** Brings a page into view, in place of any replay. */
  present(content: PanelContent): void {
    this.setContent(content);
    this.setReplay(undefined);
    this.reveal();
  }

  /** Leaves any replay over it, and a hidden panel hidden. */
  setContent(content: PanelContent): void {
    this.state.content = content;
    this.changed.fire('content');
  }

  setReplay(replay: ShownReplay | undefined): void {
    if (replay === this.replay) return;
    this.state.replay = replay;
    this.changed.fire('replay');
  }

  setError(error: string | undefined): void {
    if (error === this.error) return;
    this.state.error = error;
    this.changed.fire('error');
  }

  follow(move: SolverMove): void {
    const { content, replay } = this;
    if (content.snapshot?.solver === move.from) {
      this.setContent({ snapshot: move.snapshot(content.snapshot), page: move.data(content.page) });
    }
    if (replay?.snapshot.solver === move.from) {
      this.setReplay({ ...replay, snapshot: move.snapshot(replay.snapshot), open: move.data(replay.open) });
    }
  }

  /** A `step` was made in the panel. A `seek` is asked of it. */
  moveTo(call: number, how: 'step' | 'seek'): void {
    if (!this.replay) return;
    this.replay.open.call = call;
    this.changed.fire(how);
  }

  reveal(): void {
    this.changed.fire('reveal');
  }
}
