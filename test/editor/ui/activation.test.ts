import assert from 'node:assert/strict';
import type { Editor } from '../../support/editor';
import { codeOf, fixtureText, scoreIn, sees, withEditor } from './support';

const files = {
  'hello.c': '#include <stdio.h>\nint main(void) { puts("hello"); }\n',
  'climber.c': fixtureText('solvers/climber.c'),
  'strider.ts': fixtureText('scripts/strider.ts'),
  '.vscode/settings.json': '{ "mountain.compiler": "system" }',
};

describe('A workspace that is not trusted', () => {
  let editor: Editor;
  withEditor({ files, workspaceTrust: true }, (started) => (editor = started));
  const runButton = () => editor.page.locator('.editor-actions').getByRole('button', { name: /Evaluate Solver/ });

  it('shows nothing of The Mountain for other C code', async () => {
    await editor.openFile('hello.c');
    assert.equal(await runButton().count(), 0);
    assert.equal(await editor.page.locator('.activitybar [aria-label^="Testing"]').count(), 0);
    assert.doesNotMatch(await editor.statusBar.innerText(), /Evaluate/);
  });

  it('offers to evaluate a solver of any name, in the sandbox, whatever its settings ask for', async () => {
    await editor.openFile('climber.c');
    // No name in this folder starts the extension, and no command of its own has run.
    await sees(editor.statusBar, /Evaluate/);
    await sees(codeOf(editor).locator('.codelens-decoration'), /Evaluate/);
    await runButton().click();
    await sees(scoreIn(editor), /8,877\.51/);
    await sees(editor.webview.locator('header'), /seeds 0-99 · linux-gcc$/);
  });

  it('still leaves other C code alone once the extension is at work', async () => {
    await editor.openFile('hello.c');
    await runButton().waitFor({ state: 'detached' });
    assert.equal(await codeOf(editor).locator('.codelens-decoration:visible').count(), 0);
  });

  it('runs a TypeScript solver only once it is trusted', async () => {
    await editor.openFile('strider.ts');
    await editor.runCommand('Mountain: Evaluate Solver');
    await sees(editor.notifications, /runs only in a trusted workspace/);
    await editor.notifications.getByRole('button', { name: 'Manage Workspace Trust' }).waitFor();
    await editor.grantTrust();
    await editor.openFile('strider.ts');
    await editor.runCommand('Mountain: Evaluate Solver');
    await sees(scoreIn(editor), /100 of 100/);
  });
});
