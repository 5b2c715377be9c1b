import * as vscode from 'vscode';
import type { HostMessage, PanelMessage } from '../../protocol/messages';
import { describeFailure, isCancellation, ActionableError, showFailure } from '../base/failures';
import { closeDormantPanels, PANEL_VIEW_TYPE, panelColumn } from '../base/layout';
import { DisposableStore } from '../base/disposableStore';
import { panelHtml } from './html';

type MessageOf<Type> = Extract<PanelMessage, { type: Type }>;

/** The one webview beside the code. It carries messages, and knows nothing of what they mean. */
export class Panel extends DisposableStore {
  private readonly received = this.own(new vscode.EventEmitter<PanelMessage>());
  private readonly viewChanged = this.own(new vscode.EventEmitter<void>());
  /** Fires when it opens, closes, is hidden or shown, and gains or loses the focus. */
  readonly onDidChangeView = this.viewChanged.event;
  private view?: vscode.WebviewPanel;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly showError: (message: string) => void,
  ) {
    super();
  }

  get isOpen(): boolean {
    return this.view !== undefined;
  }

  get isVisible(): boolean {
    return this.view?.visible ?? false;
  }

  get hasFocus(): boolean {
    return this.view?.active ?? false;
  }

  /** Never takes the focus, and never covers the code that has it. */
  reveal(): void {
    if (this.isVisible) return;
    const viewColumn = panelColumn(this.view?.viewColumn);
    if (this.view) return this.view.reveal(viewColumn, true);
    closeDormantPanels();
    const place = { viewColumn, preserveFocus: true };
    this.adopt(vscode.window.createWebviewPanel(PANEL_VIEW_TYPE, 'The Mountain', place, { enableFindWidget: true }));
  }

  /** Takes a panel that VS Code has made, as it does after a reload. */
  adopt(view: vscode.WebviewPanel): void {
    if (this.view) return void view.dispose();
    this.view = view;
    view.iconPath = vscode.Uri.joinPath(this.extension, 'media', 'panel-icon.svg');
    view.webview.onDidReceiveMessage((message: PanelMessage) => this.received.fire(message));
    view.onDidChangeViewState(() => this.viewChanged.fire());
    view.onDidDispose(() => {
      this.view = undefined;
      this.viewChanged.fire();
    });
    // Set for a restored panel too, since an update moves the extension's folder.
    view.webview.options = { enableScripts: true, localResourceRoots: [this.assets] };
    view.webview.html = panelHtml(view.webview, this.assets);
    this.viewChanged.fire();
  }

  /** A hidden panel has no page to hear it, and asks for everything when it is back. */
  post(message: HostMessage): void {
    if (this.isVisible) void this.view?.webview.postMessage(message);
  }

  /** A failure is shown in the panel, where the user is looking, unless it comes with a button. */
  on<Type extends PanelMessage['type']>(type: Type, handle: (message: MessageOf<Type>) => unknown): vscode.Disposable {
    return this.received.event(async (message) => {
      try {
        if (message.type === type) await handle(message as MessageOf<Type>);
      } catch (error) {
        if (error instanceof ActionableError) showFailure(error);
        else if (!isCancellation(error)) this.showError(describeFailure(error));
      }
    });
  }

  private get assets(): vscode.Uri {
    return vscode.Uri.joinPath(this.extension, 'dist', 'webview');
  }
}
