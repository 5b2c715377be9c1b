const fs = require('node:fs');
const path = require('node:path');
const vscode = require('vscode');

const { executeCommand } = vscode.commands;

/** Reads what `Editor.reset()` has written beside the workspace, and removes that file when it is done. */
async function reset() {
  const workspace = vscode.workspace.workspaceFolders[0].uri.fsPath;
  const request = path.join(workspace, '..', 'reset.json');
  const { settings, folders } = JSON.parse(fs.readFileSync(request, 'utf8'));

  await executeCommand('mountain.cancel');
  if (vscode.debug.activeDebugSession) await vscode.debug.stopDebugging();
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  for (const terminal of vscode.window.terminals) terminal.dispose();
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  for (const action of ['closeQuickOpen', 'closeAllEditors', 'closePanel']) {
    await executeCommand(`workbench.action.${action}`);
  }
  for (const command of [
    'notifications.clearAll',
    'testing.clearTestResults',
    'workbench.files.action.focusFilesExplorer',
  ]) {
    await executeCommand(command);
  }

  // Deleted through the editor, so that The Mountain forgets these solvers.
  const edit = new vscode.WorkspaceEdit();
  for (const folder of folders.filter((folder) => fs.existsSync(folder))) {
    for (const name of fs.readdirSync(folder)) {
      edit.deleteFile(vscode.Uri.file(path.join(folder, name)), { recursive: true });
    }
  }
  await vscode.workspace.applyEdit(edit);

  const configuration = vscode.workspace.getConfiguration();
  for (const [name, value] of Object.entries(settings)) {
    await configuration.update(name, value ?? undefined, vscode.ConfigurationTarget.Global);
  }
  fs.rmSync(request);
}

exports.activate = (context) => context.subscriptions.push(vscode.commands.registerCommand('tests.reset', reset));
