import assert from 'node:assert/strict';
import { COLORS } from '../../src/picture/colors';
import { isFlat } from '../../src/picture/relief';
import { axeViolations, isWhollyVisible } from './support/checks';
import { THEMES } from './support/panel';
import { sampleReplay, useReplay } from './support/replays';

/** Half of a laptop's screen, the same with the terminal open, half of a large screen, and a whole one. */
const SIZES = [
  [510, 680],
  [510, 420],
  [800, 980],
  [1050, 680],
  [1560, 980],
];

describe("The replay's layout", () => {
  const openReplay = useReplay();
  const climbed = async () => ({ replay: await sampleReplay('climber.c', 27) });

  it('shows the map, the reason, its hint and the whole view together, at each size', async () => {
    const { panel, page, screen } = await openReplay(await climbed());
    for (const [width, height] of SIZES) {
      await panel.resize(width, height);
      const parts = ['canvas[data-call]', '.finding-message', '.finding-hint', '.transport', '.view-numbers table'];
      for (const part of parts) assert.ok(await isWhollyVisible(page.locator(part)), `${part} at ${width}x${height}`);
      assert.equal((await screen.viewNumbers()).flat().length, 121);
      assert.ok(await page.locator('.layer').evaluate((layer) => layer.scrollHeight <= layer.clientHeight));
    }
    assert.ok((await screen.flatMap.boundingBox()).width > 900);
    assert.equal(await page.getByRole('tabpanel').count(), 1, 'a second pane beside the view');
  });

  it('opens close to the failure with no label on its plateau, and the whole map is one click away', async () => {
    const { replay } = await climbed();
    const { panel, screen } = await openReplay({ replay });
    const isOnCanvas = async (cell) => {
      const [{ x, y }, { width, height }] = [await screen.pixelOf(cell), await screen.flatMap.boundingBox()];
      return x > 0 && y > 0 && x < width && y < height;
    };
    for (const height of [680, 420]) {
      await panel.resize(510, height);
      assert.ok(Number(await screen.flatMap.getAttribute('data-scale')) >= 5);
      assert.ok((await isOnCanvas(replay.returned)) && (await isOnCanvas(replay.map.peak)));
      // Labels are dark, and this plateau is light. These cells are clear of the view's frame.
      const shot = await screen.shot();
      for (const cell of [
        { x: 105, y: 88 },
        { x: 111, y: 88 },
        { x: 110, y: 93 },
        { x: 105, y: 93 },
      ]) {
        assert.ok(isFlat(replay.map, cell.x, cell.y));
        assert.ok(Math.min(...shot.at(await screen.pixelOf(cell))) > 100, JSON.stringify(cell));
      }
      assert.ok(shot.count(COLORS.finding) > 5);
    }
    await screen.click('Whole map');
    assert.ok((await isOnCanvas({ x: 0, y: 0 })) && (await isOnCanvas({ x: 116, y: 169 })));
    await screen.click('Close-up');
    assert.ok(!(await isOnCanvas({ x: 0, y: 0 })));
  });

  it('gives the map the room of the details when they are hidden', async () => {
    const { panel, screen } = await openReplay(await climbed(), { height: 420 });
    const before = await screen.flatMap.boundingBox();
    await panel.click(/^Hide the details/);
    assert.ok((await screen.flatMap.boundingBox()).height > 1.6 * before.height);
  });

  it("follows the editor's font size, and still does not scroll", async () => {
    const { panel, page } = await openReplay(await climbed());
    const sizes = () =>
      page
        .locator('h1, .finding-message, .current-call, .view-numbers table')
        .evaluateAll((all) => all.map((one) => parseFloat(getComputedStyle(one).fontSize)));
    const before = await sizes();
    await panel.setFontSize(21);
    (await sizes()).forEach((size, index) => assert.ok(size > 1.3 * before[index], `${before[index]} to ${size}`));
    for (const part of ['canvas[data-call]', '.transport', '.view-numbers']) {
      assert.ok(await isWhollyVisible(page.locator(part)), part);
    }
  });

  it('passes axe in each theme, on each tab, with its menu open and on a wide screen', async () => {
    const { panel, page, screen } = await openReplay({ replay: await sampleReplay('chatty.c', 27) });
    const passes = async (state: string) => assert.deepEqual(await axeViolations(page.locator('body')), [], state);
    for (const theme of THEMES) await panel.setTheme(theme).then(() => passes(theme));
    for (const tab of await page.getByRole('tab').all())
      await tab.click().then(async () => passes(await tab.innerText()));
    await panel.resize(1560, 980);
    await screen.click('More options');
    await passes('wide');
  });

  it('lets the Tab key reach each control, with a visible focus', async () => {
    const { page } = await openReplay(await climbed());
    const controls = page.locator('.replay :is(button, input)');
    const unreached = new Set(await controls.evaluateAll((all) => all.map((one) => one.outerHTML)));
    for (let presses = unreached.size + 3; presses > 0; presses--) {
      await page.keyboard.press('Tab');
      const [html, outline] = await page.evaluate(() => [
        document.activeElement.outerHTML,
        getComputedStyle(document.activeElement).outlineStyle,
      ]);
      if (unreached.delete(html)) assert.notEqual(outline, 'none', html);
    }
    assert.deepEqual([...unreached], []);
  });
});
