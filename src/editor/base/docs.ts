import * as vscode from 'vscode';

/** Opens a page of the docs that ship with the extension, at a heading. */
export async function showDocs(extension: vscode.Uri, page: string, heading?: string): Promise<void> {
  const file = vscode.Uri.joinPath(extension, 'docs', page);
  const hasPreview = vscode.extensions.getExtension('vscode.markdown-language-features') !== undefined;
  if (hasPreview) await vscode.commands.executeCommand('markdown.showPreview', file.with({ fragment: heading }));
  else await vscode.window.showTextDocument(file);
}
