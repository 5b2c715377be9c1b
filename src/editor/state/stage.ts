import * as vscode from 'vscode';
import type { Baseline, OpenReplay, Page } from '../../protocol/messages';
import { Owner } from '../base/owner';
import type { Trial } from '../input/trial';
import type { GradingTerms } from '../input/trials';

/** A page, and what it was made from. */
export interface Scene {
  page: Page;
  /** For the pages about one solver. */
  trial?: Trial;
  /** For the class page. */
  grading?: GradingTerms;
  /** For the design page: the URI of mountain.json. */
  designFile?: string;
}

export interface StagedReplay {
  trial: Trial;
  /** Its `call` follows the user's steps. */
  open: OpenReplay;
  against?: Baseline;
}

export type StageChange = 'scene' | 'replay' | 'error' | 'step' | 'seek' | 'reveal';

/** What the panel shows. It is kept here and not in the webview, which is thrown away whenever it is hidden. */
export class Stage extends Owner {
  private readonly changed = this.own(new vscode.EventEmitter<StageChange>());
  readonly onDidChange = this.changed.event;
  private state: { scene: Scene; replay?: StagedReplay; error?: string } = { scene: { page: { kind: 'empty' } } };

  get scene(): Scene {
    return this.state.scene;
  }

  get replay(): StagedReplay | undefined {
    return this.state.replay;
  }

  get error(): string | undefined {
    return this.state.error;
  }

  /** The trial of whatever is on top. */
  get trial(): Trial | undefined {
    return this.replay?.trial ?? this.scene.trial;
  }

  /** Brings a page into sight, in place of any replay. */
  present(scene: Scene): void {
    this.setScene(scene);
    this.setReplay(undefined);
    this.reveal();
  }

  /** Leaves any replay over it, and a hidden panel hidden. */
  setScene(scene: Scene): void {
    this.state.scene = scene;
    this.changed.fire('scene');
  }

  setReplay(replay: StagedReplay | undefined): void {
    if (replay === this.replay) return;
    this.state.replay = replay;
    this.changed.fire('replay');
  }

  setError(error: string | undefined): void {
    if (error === this.error) return;
    this.state.error = error;
    this.changed.fire('error');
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
