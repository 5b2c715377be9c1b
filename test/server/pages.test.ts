import assert from 'node:assert/strict';
import path from 'node:path';
import axe from 'axe-core';
import type { Browser, Page } from 'playwright-core';
import { ROOT } from '../../scripts/lib/programs';
import { launchBrowser } from '../support/browser';
import { eventually } from '../support/workbench';
import { NAMES, SiteWithWorkers } from './support/databases';
import { addSampleEntries } from './support/sampleEntries';
import { solver } from './support/site';

const SCREENS = {
  laptop: { width: 1366, height: 768 },
  phone: { width: 375, height: 740 },
  projector: { width: 1920, height: 1080 },
};

describe("The competition's pages, in a browser", function () {
  this.timeout(300_000);
  let site: SiteWithWorkers;
  let browser: Browser;
  let [student, lecturer, watcher]: Page[] = [];
  let entryId: number;
  const trouble: string[] = [];

  async function open(url: string) {
    const page = await browser.newPage({ viewport: SCREENS.laptop, locale: 'en-GB', timezoneId: 'Asia/Kolkata' });
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => /Content Security/.test(message.text()) && trouble.push(message.text()));
    page.on('request', (request) => /[0-9a-f]{48}/.test(request.url()) && trouble.push(request.url()));
    await page.goto(url);
    return page;
  }

  async function drop(name: string, text: string) {
    const dataTransfer = await student.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await student.locator('.drop').dispatchEvent('drop', { dataTransfer });
  }

  /** The button's form loads the page again. */
  const press = (page: Page, name: string) =>
    Promise.all([page.waitForEvent('load'), page.getByRole('button', { name, exact: true }).first().click()]);

  before(async () => {
    site = await SiteWithWorkers.copy('PostgreSQL', { args: ['--jobs', '1'] });
    await addSampleEntries(await site.openDatabase(), 6);
    [browser] = await Promise.all([launchBrowser(), site.start()]);
    [student, lecturer, watcher] = await Promise.all(
      [site.students[1].link, site.lecturer.link, site.origin].map(open),
    );
  });
  after(() => Promise.all([browser?.close(), site?.close()]));
  afterEach(() => assert.deepEqual(trouble, []));

  it('signs in by the link, and takes it out of the address', async () => {
    await student.getByRole('heading', { name: NAMES[1] }).waitFor();
    assert.equal(student.url(), `${site.origin}/me`);
    const stranger = await open(`${site.origin}/join#${'0'.repeat(48)}`);
    await stranger.getByRole('alert').getByText('ask your lecturer for a new one').waitFor();
    await stranger.close();
  });

  it('grades a dropped file, and says why it refuses another', async () => {
    await drop('essay.pdf', '%PDF');
    await student.getByText('essay.pdf is not a C file').waitFor();
    await drop('broken.c', 'path_point find_highest_point() { return 1 }');
    await student.getByText('The solver does not build').waitFor();
    await student.locator('.drop input').setInputFiles(path.join(ROOT, 'test/fixtures/solvers/climber.c'));
    await student.locator('.entries > li', { hasText: 'climber.c' }).getByText('Stopped on a plateau').waitFor();
  });

  it('updates the leaderboard by itself, and keeps what is typed in the search', async () => {
    await watcher.getByRole('searchbox').fill('student ni');
    assert.equal(await watcher.locator('tr[data-name]:visible').count(), 0);
    await press(student, 'Show my real name');
    const row = watcher.getByRole('row', { name: NAMES[1] });
    await row.getByRole('img', { name: /^Mean calls: [\d.]+, then / }).waitFor();
    assert.equal(await watcher.locator('tr[data-name]:visible').count(), 1);
    await watcher.getByRole('row', { name: 'Hill climbing' }).waitFor();
    await watcher.getByRole('searchbox').clear();
  });

  it('lets the lecturer set the close in their own time zone, hide an entry and make a link', async () => {
    await lecturer.getByLabel('Closes').fill('2090-03-01T17:00');
    await press(lecturer, 'Save');
    assert.equal((await site.students[0].client.overview()).closesAt, '2090-03-01T11:30:00.000Z');
    assert.equal(await lecturer.getByLabel('Closes').inputValue(), '2090-03-01T17:00');
    await watcher.getByText('Open until 1 Mar, 17:00').waitFor();

    await press(lecturer, 'Hide');
    await student.locator('.entries > li', { hasText: 'climber.c' }).getByText('Hidden').waitFor();

    await lecturer.getByRole('link', { name: 'Students' }).click();
    lecturer.once('dialog', (dialog) => dialog.accept());
    await lecturer.getByRole('button', { name: 'New link' }).first().click();
    const link = lecturer.getByRole('dialog').getByRole('textbox');
    await eventually(async () => assert.equal(await link.inputValue(), site.invitations[0].link));
  });

  it('shows the lecturer the findings and the code of an entry, and keeps names as text', async () => {
    await site.students[2].ok('/api/me/name', { showsName: true });
    entryId = (await site.students[2].enter({ "a&b'.c": solver('swapped.c') })).id;
    await lecturer.goto(`${site.origin}/lecturer/entries/${entryId}`);
    await lecturer
      .locator('.finding', { hasText: /swapped/i })
      .getByRole('link', { name: "a&b'.c, line" })
      .waitFor();
    await lecturer.locator('.listing mark', { hasText: 'return' }).waitFor();
    await lecturer.getByRole('heading', { name: NAMES[2] }).waitFor();
    await watcher.getByRole('row', { name: NAMES[2] }).waitFor();
    const pages = [
      site.students[2].ok('/me'),
      ...['/', '/lecturer', '/lecturer/students'].map((url) => site.lecturer.ok(url)),
    ];
    for (const { text } of await Promise.all(pages))
      assert.ok(text.includes('&#60;img src=x') && !text.includes('<img'));
  });

  it('fits every screen, and is accessible in light and dark', async () => {
    const pages: Record<string, [Page, string]> = {
      board: [student, '/'],
      student: [student, '/me'],
      lecturer: [lecturer, '/lecturer'],
      students: [lecturer, '/lecturer/students'],
      entry: [lecturer, `/lecturer/entries/${entryId}`],
      join: [watcher, '/join'],
      refused: [watcher, '/me'],
    };
    for (const [name, [page, url]] of Object.entries(pages)) {
      await page.goto(site.origin + url);
      await page.evaluate(axe.source);
      for (const [screen, colorScheme] of [
        ['laptop', 'light'],
        ['phone', 'dark'],
        ['projector', 'dark'],
      ] as const) {
        if (screen === 'projector' && name !== 'board') continue;
        await page.setViewportSize(SCREENS[screen]);
        await page.emulateMedia({ colorScheme });
        const problems = await page.evaluate(`axe.run().then(({ violations }) => [
          ...violations.map(({ id, nodes }) => id + ' ' + nodes[0].html),
          ...(document.documentElement.scrollWidth > innerWidth ? ['too wide'] : []),
        ])`);
        assert.deepEqual(problems, [], `${name} on a ${screen}`);
      }
    }
  });

  it('signs out', async () => {
    await press(student, 'Sign out');
    assert.equal((await student.goto(`${site.origin}/me`)).status(), 401);
  });
});
