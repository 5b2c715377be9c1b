import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { twoDecimals } from '../../../src/numberText';
import { ROSTER_FILE, TestSite } from '../../server/support/site';
import type { Editor } from '../../support/editor';
import { folderWith } from '../../support/folders';
import { fixtureText, scoreIn, sees, withEditor } from './support';

const FILES = {
  'climber.c': fixtureText('solvers/climber.c'),
  'broken.c': '#include "gradient.h"\npath_point find_highest_point() { return 1 }',
};

describe('The competition, from VS Code to the leaderboard in a browser', () => {
  const site = new TestSite(
    folderWith({
      [ROSTER_FILE]: 'name\nStudent One\nStudent Two\n',
      'mountain.json': '{ "version": 1, "seeds": "0-9", "grading": { "competition": { "landscapes": 100 } } }',
    }),
  );
  let starting: Promise<TestSite>;
  before(() => void (starting = site.start()));
  after(() => site.server.kill());
  let editor: Editor;
  withEditor({ files: FILES, viewport: { width: 1366, height: 768 } }, (started) => (editor = started));

  const prompt = () => editor.page.locator('.quick-input-widget');
  const agreeToSend = () => prompt().getByText(`Send to ${site.origin}`).click();

  async function submit(file: string) {
    await editor.openFile(file);
    await editor.runCommand('Mountain: Submit to Competition');
  }

  it('asks for the link, shows where the code will go, and sends nothing that does not build', async () => {
    await starting;
    await submit('broken.c');
    await sees(prompt(), /Paste the personal link/);
    await editor.answer('https://example.edu');
    await sees(prompt(), /That is not a personal link/);
    await editor.answer(site.students[0].link);
    await sees(prompt(), /Send to http:\/\/127\.0\.0\.1:\d+ ?broken\.c/);
    await editor.screenshot('competition-prompt');
    await agreeToSend();
    await sees(editor.notifications, /no entry was used/);
    assert.equal((await site.students[0].client.overview()).entriesLeft, 20);
  });

  it('remembers the link, and shows the queue, the result, the rank and the leaderboard', async () => {
    await site.students[1].enter(fixtureText('solvers/strider.c'));
    const board: Page = await editor.page.context().browser().newPage();
    await board.goto(site.origin);
    await submit('climber.c');
    await agreeToSend();
    await sees(editor.webview.getByRole('heading', { level: 1 }), /Competition: climber\.c/);
    await sees(scoreIn(editor), /2 of 2.*This is your best entry/);
    await sees(editor.webview.getByRole('table', { name: 'Failures' }), /Stopped on a plateau/);
    const { name, mean } = (await site.board())[1];
    await sees(editor.webview.getByRole('table', { name: 'Leaderboard' }), new RegExp(`2 ${name} \\(you\\)`));
    await editor.screenshot('competition');
    await sees(board.getByRole('row', { name }), new RegExp(`2 ${name} .*% ${twoDecimals(mean)}`));
    await board.close();
  });

  it('shows the place in the queue while an entry waits', async () => {
    const slow =
      'path_point find_highest_point() { for (;;) { for (volatile int i = 0; i < 1e7; i++); declare_peak(0, 0); } }';
    editor.writeFile('slow.c', `#include "gradient.h"\n${slow}`);
    await submit('slow.c');
    await agreeToSend();
    await sees(editor.webview.getByRole('region', { name: 'Verdict' }), /Number 1 in the queue/);
    await editor.screenshot('competition-queue');
    await site.server.kill();
  });

  it('warns of plain HTTP to another host, and forgets the link when asked to', async () => {
    await submit('climber.c');
    await prompt().getByText('Use another link').click();
    await sees(prompt(), /Paste the personal link/);
    await editor.answer(`http://mountain.invalid/join#${'0'.repeat(48)}`);
    await sees(prompt(), /mountain\.invalid uses plain HTTP/);
    await prompt().getByText('Forget my link').click();
    await submit('climber.c');
    await sees(prompt(), /Paste the personal link/);
  });
});
