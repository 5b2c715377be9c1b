import * as vscode from 'vscode';

/** Scripts and styles come from the panel's own folder alone. Nothing is inline, and nothing reaches the network. */
export function panelHtml(webview: vscode.Webview, assets: vscode.Uri): string {
  const own = webview.cspSource;
  const addressOf = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = `default-src 'none'; script-src ${own}; style-src ${own}; img-src ${own}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>The Mountain</title>
    <link rel="stylesheet" href="${addressOf('style.css')}">
  </head>
  <body>
    <div id="app"></div>
    <script type="module" src="${addressOf('main.js')}"></script>
  </body>
</html>`;
}
