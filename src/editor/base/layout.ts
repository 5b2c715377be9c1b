import * as vscode from 'vscode';

export const PANEL_VIEW_TYPE = 'mountain.panel';

function isPanel(tab: vscode.Tab | undefined): boolean {
  return tab?.input instanceof vscode.TabInputWebview && tab.input.viewType.endsWith(PANEL_VIEW_TYPE);
}

/** A panel that was in the background at a reload is only a tab until it is clicked. */
export function closeDormantPanels(): void {
  const dormant = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isPanel));
  if (dormant.length > 0) void vscode.window.tabGroups.close(dormant, true);
}

/** Where the panel can show without covering the editor that has the focus. `last` is where it is now. */
export function panelColumn(last: vscode.ViewColumn | undefined): vscode.ViewColumn {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  if (!activeTabGroup.activeTab) return activeTabGroup.viewColumn;
  const others = all.filter((group) => group !== activeTabGroup).map(({ viewColumn }) => viewColumn);
  // From the walkthrough, the code is in the other group.
  if (activeTabGroup.activeTab.input === undefined && others.length > 0) return activeTabGroup.viewColumn;
  return others.find((column) => column === last) ?? others.at(-1) ?? vscode.ViewColumn.Beside;
}

/** Where code can open without covering the panel. */
export function codeColumn(): vscode.ViewColumn {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  return [activeTabGroup, ...all].find((group) => !isPanel(group.activeTab))?.viewColumn ?? vscode.ViewColumn.Beside;
}

export function visibleEditorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri.toString());
}

export function showCode(uri: vscode.Uri, options: vscode.TextDocumentShowOptions = {}): Thenable<vscode.TextEditor> {
  const viewColumn = visibleEditorOf(uri)?.viewColumn ?? codeColumn();
  return vscode.window.showTextDocument(uri, { viewColumn, ...options });
}
