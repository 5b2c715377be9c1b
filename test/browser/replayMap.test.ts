import assert from 'node:assert/strict';
import { pointOfCall } from '../../src/oracle/trace';
import { COLORS } from '../../src/picture/colors';
import { Shot } from '../support/replay';
import { replayOf, scatteredCalls } from '../unit/picture/replays';
import { THEMES } from './support/panel';
import { sampleReplay, useReplay } from './support/replays';

const UNSEEN = [
  { x: 10, y: 140 },
  { x: 105, y: 160 },
];

describe("The replay's map", () => {
  const openAtFailure = useReplay();
  const openReplay: typeof openAtFailure = async (open, options) => {
    const opened = await openAtFailure(open, options);
    await opened.page.keyboard.press('0');
    await opened.panel.settle();
    return opened;
  };
  const climbed = async () => ({ replay: await sampleReplay('climber.c', 27), call: 22 });

  async function groundAt(screen, cells) {
    const shot = await screen.shot();
    return Promise.all(cells.map(async (cell) => String(shot.at(await screen.pixelOf(cell)))));
  }

  async function pointAt(page, screen, cell) {
    const [box, pixel] = [await screen.flatMap.boundingBox(), await screen.pixelOf(cell)];
    await page.mouse.move(box.x + pixel.x, box.y + pixel.y);
  }

  it('gives the height under the pointer, and under fog only where the solver has looked', async () => {
    const { page, screen } = await openReplay(await climbed(), { width: 1200, height: 900 });
    const read = async (cell) => (await pointAt(page, screen, cell), page.getByRole('tooltip').textContent());
    assert.equal(await read({ x: 114, y: 82 }), 'Height 400.00, the peak row 82, column 114');
    assert.equal(await read({ x: -3, y: 2 }), 'Off the map (-1) row 2, column -3');
    await page.keyboard.press('f');
    assert.equal(await read({ x: 114, y: 82 }), 'Not seen row 82, column 114');
    assert.equal(await read({ x: 104, y: 87 }), 'Height 389.99, plateau row 87, column 104');
  });

  it('hides unseen ground in a fog that follows the theme at once', async () => {
    const { panel, page, screen } = await openReplay(await climbed());
    assert.equal(new Set(await groundAt(screen, UNSEEN)).size, 2);
    await page.getByRole('switch', { name: 'Fog' }).click();
    const fogs = new Set();
    for (const theme of THEMES) {
      await panel.setTheme(theme);
      const [low, high] = await groundAt(screen, UNSEEN);
      assert.equal(low, high);
      fogs.add(low);
    }
    assert.ok(fogs.size >= 3, [...fogs].join(' '));
  });

  it('zooms under the wheel, pans by dragging, follows a step off the screen, and fits again', async () => {
    const { page, screen } = await openReplay(await climbed());
    const origin = () => screen.pixelOf({ x: 0, y: 0 });
    const whole = await origin();
    await pointAt(page, screen, { x: 80, y: 90 });
    for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, -200);
    await page.locator('canvas.movable').waitFor();
    await page.waitForFunction(() => Number(document.querySelector<HTMLElement>('[data-scale]').dataset.scale) > 9);
    const zoomed = await origin();
    await page.mouse.move(150, 250);
    await page.mouse.down();
    await page.mouse.move(180, 230);
    await page.mouse.up();
    const dragged = await origin();
    assert.deepEqual([Math.round(dragged.x - zoomed.x), Math.round(dragged.y - zoomed.y)], [30, -20]);
    await screen.seek(1);
    await page.waitForFunction(
      () => parseFloat(document.querySelector<HTMLElement>('[data-origin]').dataset.origin) > 0,
    );
    await page.keyboard.press('0');
    assert.deepEqual(await origin(), whole);
  });

  it('keeps its zoom and its switches through a reload', async () => {
    const open = await climbed();
    const { panel, page, screen } = await openReplay(open);
    for (const key of ['+', '+', 'f']) await page.keyboard.press(key);
    const peak = await screen.pixelOf(open.replay.map.peak);
    await panel.reload();
    await panel.post({ type: 'replay', open });
    assert.deepEqual(await screen.pixelOf(open.replay.map.peak), peak);
    assert.ok(await page.getByRole('switch', { name: 'Fog' }).isChecked());
  });

  it('draws the loop of a cycle', async () => {
    const { screen } = await openReplay({ replay: await sampleReplay('bounces.c', 50), call: 4 });
    const nearLoop = async () => (await screen.shot()).count(COLORS.loop, await screen.pixelOf({ x: 46, y: 89 }), 30);
    assert.equal(await nearLoop(), 0);
    await screen.seek(6);
    assert.ok((await nearLoop()) > 100);
  });

  it('draws the earlier run beneath and lighter, until it is switched off', async () => {
    const earlier = { ...(await sampleReplay('climber.c', 27)), label: 'Previous run' };
    const replay = await sampleReplay('strider.c', 27);
    const { page, screen } = await openReplay({ replay, earlier, call: replay.trace.length });
    assert.ok(await screen.shows(COLORS.earlier, pointOfCall(earlier.trace, 4)));
    assert.ok(await screen.shows(COLORS.path, pointOfCall(replay.trace, 2)));
    const both = await screen.shot();
    assert.ok(both.count(COLORS.earlier) < both.count(COLORS.path));
    await screen.click('More options');
    await page.getByRole('switch', { name: 'Earlier run' }).click();
    await page.keyboard.press('Escape');
    assert.equal((await screen.shot()).count(COLORS.earlier), 0);
  });

  it('keeps views off the map visible, however far they are', async () => {
    const calls = [
      { x: 50, y: 50 },
      { x: 135, y: -20 },
      { x: -2e9, y: 100 },
    ];
    const { screen } = await openReplay({ replay: replayOf(calls), call: 3 });
    assert.ok(await screen.shows(COLORS.path, calls[1]));
    assert.ok(await screen.shows(COLORS.white, { x: -34, y: 100 }));
    assert.equal(await screen.currentCall.innerText(), 'View at row 100, column -2000000000, off the map.');
  });

  it('shows any call of 40,000, and says when it draws only a part of the path', async () => {
    const calls = scatteredCalls(40_000);
    const { page, screen } = await openReplay({ replay: replayOf(calls), call: 0 });
    for (const call of [40_000, 12_345]) {
      await screen.seek(call);
      assert.ok(await screen.shows(COLORS.white, calls[call - 1]));
    }
    const note = page.getByText('Only the last part of the path is drawn.');
    assert.ok(await note.isVisible());
    await screen.seek(3);
    assert.equal(await note.count(), 0);
  });

  it('fits into 400 pixels', async () => {
    const open = await climbed();
    const { page, screen } = await openReplay(
      { ...open, earlier: { ...open.replay, label: 'Best run' } },
      { width: 400, height: 920 },
    );
    const overflows = (selector) =>
      page.locator(selector).evaluateAll((all) => all.some((one) => one.scrollWidth > one.clientWidth));
    assert.ok(!(await overflows('.layer, .view-numbers, .view-numbers td')));
    assert.ok((await screen.flatMap.boundingBox()).width > 220);
  });

  it('exports a PNG at the width that the user or the editor asks for', async () => {
    const { panel, page, screen, savedPicture } = await openReplay(await climbed());
    await screen.click('More options');
    await page.getByLabel('Width in pixels').fill('900');
    await page.keyboard.press('Enter');
    const picture = new Shot(await savedPicture());
    assert.equal(picture.width, 900);
    assert.deepEqual(picture.at({ x: 1, y: 1 }), [255, 255, 255]);
    assert.ok(picture.count(COLORS.path) > 1000);
    await panel.post({ type: 'requestPicture', width: 333 });
    assert.equal(new Shot(await savedPicture()).width, 333);
  });
});
