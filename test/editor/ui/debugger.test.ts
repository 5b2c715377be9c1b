import assert from 'node:assert/strict';
import { isWhollyVisible } from '../../browser/support/checks';
import type { Editor } from '../../support/editor';
import { ReplayScreen } from '../../support/replay';
import { eventually } from '../../support/workbench';
import { codeOf, fixtureText, scoreIn, sees, withEditor } from './support';

const CLIMBER = fixtureText('solvers/climber.c');
const FILES = { 'gradient_sol.c': CLIMBER, 'divides.c': fixtureText('solvers/divides.c') };

describe('A student with no gcc and no gdb, who debugs', () => {
  let editor: Editor;
  let replay: ReplayScreen;
  withEditor({ files: FILES }, (started) => {
    editor = started;
    replay = new ReplayScreen(editor.webview);
  });
  const variables = () => editor.page.locator('.debug-variables .monaco-list-row');
  const press = (name: RegExp) => editor.page.locator('.debug-toolbar').getByRole('button', { name }).click();
  const isAtLine = (line: number) =>
    sees(editor.page.locator('.debug-call-stack .stack-frame .line-number').first(), new RegExp(`^${line}:`));
  const stop = async () => {
    await press(/^Stop/);
    await editor.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  };

  it('clicks a failed seed, and reads the variables of each call in the panel and in the code', async () => {
    await editor.openFile('gradient_sol.c');
    await editor.runCommand('Mountain: Evaluate Solver');
    await editor.webview.getByRole('button', { name: /^Seed 27:/ }).click();
    await replay.drawn(22);
    await editor.webview.getByRole('tab', { name: 'Variables' }).click();
    await sees(editor.webview.locator('.variable.changed'), /at {x = 102, y = 85}/);
    await editor.webview.getByRole('button', { name: 'Show at on the map' }).click();
    await codeOf(editor).locator('.view-line', { hasText: 'declare_peak' }).getByText('at').last().hover();
    await sees(editor.page.locator('.monaco-hover:visible'), /85/);
    await editor.screenshot('replay-variables');
  });

  it('presses Debug, and is at that very call', async () => {
    await editor.webview.locator('.replay header').getByRole('button', { name: 'Debug' }).click();
    await isAtLine(22);
    await sees(variables(), /at ?=? ?{x = 102, y = 85}/);
    assert.ok(await isWhollyVisible(replay.flatMap));
    await editor.screenshot('debugger');
  });

  it('steps back over a call, and the map follows', async () => {
    await press(/^Step Back/);
    await isAtLine(23);
    await sees(variables(), /{x = 97, y = 82}/);
    await replay.drawn(21);
    await editor.screenshot('debugger-back');
    await press(/^Step Back/);
    await isAtLine(22);
    await press(/^Step Back/);
    await isAtLine(23);
    await replay.drawn(20);
  });

  it('moves the map, and the debugger follows', async () => {
    await replay.seek(3);
    await sees(variables(), /{x = 10, y = 10}/);
    await isAtLine(22);
  });

  it('asks where a value came from', async () => {
    await variables().filter({ hasText: /^at\b/ }).click({ button: 'right' });
    const item = editor.page.getByRole('menuitem', { name: /Where did this value come from/i });
    // A menu ignores a click that comes as it opens.
    await eventually(async () => {
      await item.click({ timeout: 3000 });
      await item.waitFor({ state: 'hidden', timeout: 1000 });
    });
    await isAtLine(14);
    await editor.screenshot('debugger-last-write');
  });

  it('is told of an edit, and a restart takes it up', async () => {
    await editor.openFile('gradient_sol.c');
    await editor.replaceText(CLIMBER.replace('{0, 0}', '{3, 4}'));
    await editor.notifications.getByRole('button', { name: 'Restart' }).click();
    // From its new start the solver needs one call fewer.
    await isAtLine(24);
    await sees(editor.webview.locator('.replay'), /Call 22 of 22/);
    await replay.seek(1);
    await sees(variables(), /{x = 3, y = 4}/);
    await stop();
    await editor.save();
  });

  it('presses F5 with no launch.json, stops at a crash, and goes back from it', async () => {
    await editor.openFile('divides.c');
    await editor.runCommand('Mountain: Evaluate Solver');
    await sees(scoreIn(editor), /Found/);
    await editor.openFile('divides.c');
    await editor.page.keyboard.press('F5');
    await editor.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Crash' }).first().click();
    await isAtLine(6);
    await press(/^Continue/);
    await isAtLine(9);
    await sees(editor.page.locator('.exception-widget'), /divi.* zero/i);
    await sees(variables(), /on_map ?=? ?0/);
    await editor.screenshot('debugger-crash');
    await press(/^Step Back/);
    await isAtLine(8);
    await stop();
  });

  it('starts at the fault from its finding', async () => {
    await editor.runCommand('Mountain: Show Results');
    await editor.webview.locator('.layer:not([inert]) .finding').first().getByRole('button', { name: 'Debug' }).click();
    await isAtLine(9);
    await stop();
  });

  it('is told at once all that their own tools lack', async () => {
    await editor.reset({ files: FILES, settings: { 'mountain.compiler': 'system' } });
    await editor.openFile('gradient_sol.c');
    await editor.runCommand('Mountain: Debug Seed');
    await sees(editor.notifications, /Neither gcc nor clang.*No C debugger/);
  });
});
