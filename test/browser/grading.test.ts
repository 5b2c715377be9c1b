import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../support/browser';
import { folderWith } from '../support/folders';
import { grade, type Graded, keyFile } from '../unit/grading/graded';
import { sample, zipOf } from '../unit/grading/support';
import { NAMES, solverThat } from '../unit/grading/testClass';

describe('The pages that grading writes', () => {
  let browser: Browser;
  let out: string;
  let graded: Graded;
  let page: Page;
  let trouble: string[];

  before(async () => {
    const zip = zipOf({
      [`${NAMES.accents}.c`]: sample('strider.c'),
      [`${NAMES.formula}.c`]: sample('climber.c'),
      [`${NAMES.markup}.c`]: solverThat('int <script>alert(1)</script>;'),
      'restarts.c': sample('restarts.c'),
      [`${'w'.repeat(90)}.c`]: sample('swapped.c'),
      'essay/report.pdf': '',
    });
    out = folderWith(keyFile('pages'));
    graded = await grade({ submissions: path.join(folderWith({ 'class.zip': zip }), 'class.zip'), out });
    browser = await launchBrowser();
  });
  after(() => browser?.close());

  async function open(file: string, width = 1100) {
    const url = pathToFileURL(path.join(out, file)).href;
    page = await browser.newPage({ viewport: { width, height: 800 } });
    trouble = [];
    page.on('console', (message) => trouble.push(message.text()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('dialog', (dialog) => trouble.push(`A dialog: ${dialog.message()}`));
    page.on('request', (request) => request.url() === url || trouble.push(`A request: ${request.url()}`));
    await page.goto(url);
  }
  afterEach(async () => {
    await page.close();
    assert.deepEqual(trouble, []);
  });

  const feedbackOf = (name: string) => `feedback/${graded.student(name).id}.html`;
  const names = () => page.locator('tbody tr:visible .name').allTextContents();
  const sortBy = (heading: string) => page.getByRole('button', { name: heading }).click();

  it('lists the whole class by rank, with names as text', async () => {
    await open('leaderboard.html');
    assert.deepEqual(await names(), [NAMES.accents, 'restarts', NAMES.formula, 'w'.repeat(90), NAMES.markup, 'essay']);
    const { meanFound, worstFound } = graded.student(NAMES.accents).competition!;
    const cells = await page.locator('tbody tr').first().locator('td').allTextContents();
    assert.deepEqual(cells, ['1', '0.0%', meanFound!.toFixed(2), String(worstFound)]);
    assert.equal(await page.locator('img').count(), 0);
  });

  it('sorts by any column, both ways and by keyboard, with those who have no score last', async () => {
    await open('leaderboard.html');
    const means = async () =>
      (await page.locator('tbody td:nth-child(4)').allTextContents()).map(Number).filter(Boolean);
    await sortBy('Mean calls');
    const rising = await means();
    assert.ok(rising.length >= 3);
    assert.deepEqual(
      rising,
      rising.toSorted((a, b) => a - b),
    );
    await page.keyboard.press('Enter');
    assert.deepEqual(await means(), rising.toReversed());
    assert.equal(await page.locator('[aria-sort=descending]').textContent(), 'Mean calls');
    assert.deepEqual((await names()).slice(-2), [NAMES.markup, 'essay']);
    await sortBy('Name');
    assert.deepEqual((await names()).slice(2, 5), ['essay', NAMES.accents, 'restarts']);
  });

  it('finds a name typed without its accents', async () => {
    await open('leaderboard.html');
    await page.getByRole('searchbox').fill('eabha');
    assert.deepEqual(await names(), [NAMES.accents]);
    await page.getByRole('searchbox').fill('nobody');
    assert.ok(await page.getByText('No name matches.').isVisible());
  });

  it('shows a student their score, each mark with its evidence, and a picture of a failed seed', async () => {
    await open(feedbackOf(NAMES.formula));
    assert.equal(await page.locator('h1').textContent(), NAMES.formula);
    assert.deepEqual((await page.locator('dd').allTextContents()).slice(0, 2), ['8,687.20', '7 of 10']);
    const points = await page.locator('.points').allTextContents();
    assert.deepEqual(points, ['2 / 2', '2 / 2', '3 / 3', '3 / 3', '4 / 4', '2 / 2', '4 / 4', '2 / 15']);
    const finding = page.locator('.finding', { hasText: 'Stopped on a plateau' });
    assert.ok((await finding.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth)) > 500);
  });

  it("quotes a student's code as text", async () => {
    await open(feedbackOf(NAMES.markup));
    assert.equal(await page.title(), `${NAMES.markup} · The Mountain`);
    assert.equal(await page.locator('pre').first().textContent(), 'int <script>alert(1)</script>;');
    assert.equal(await page.locator('script, img').count(), 0);
  });

  it('fits a phone', async () => {
    await open('leaderboard.html', 360);
    for (const file of ['leaderboard.html', ...graded.students.map(({ name }) => feedbackOf(name))]) {
      page.removeAllListeners('request');
      await page.goto(pathToFileURL(path.join(out, file)).href);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, file);
    }
  });
});
