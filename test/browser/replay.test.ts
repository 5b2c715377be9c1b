import assert from 'node:assert/strict';
import { pointOfCall } from '../../src/oracle/trace';
import { COLORS } from '../../src/picture/colors';
import { twoDecimals } from '../../src/numberText';
import { engine, requestFor, sourceOf } from '../support/engine';
import { eventually } from '../support/workbench';
import { replayOf, scatteredCalls } from '../unit/picture/replays';
import { sampleReplay, useReplay } from './support/replays';

const TALKER = `#include "gradient.h"
static void look(int x) {
  float view[VIEW_SIZE][VIEW_SIZE];
  generate_view(view, 20, x);
  printf("<b>\\033[1;31mat\\033[0m %d</b>\\033[K\\a\\n", x);
}
path_point find_highest_point() {
  for (int x = 0; x < 100; x++) look(x);
  return (path_point){1, 2};
}`;

describe('Stepping through a replay', () => {
  const openReplay = useReplay();
  const climber = () => sampleReplay('climber.c', 27);

  it('plays a run that found the peak to its end, and tells the editor where it stands', async () => {
    const replay = await sampleReplay('strider.c', 27);
    const { panel, page, screen } = await openReplay({ replay });
    await page.getByRole('button', { name: 'Pause' }).waitFor();
    await screen.drawn(replay.trace.length);
    await page.getByRole('button', { name: 'Play' }).waitFor();
    assert.deepEqual(await panel.lastSent(), { type: 'stepped', call: replay.trace.length });
  });

  it('opens a failed run on its failure, and plays it from the start', async () => {
    const { panel, page, screen } = await openReplay({ replay: await climber() });
    assert.deepEqual(await panel.sent('stepped'), [{ type: 'stepped', call: 22 }]);
    await screen.click('Play');
    await panel.button('Close-up').waitFor();
    await page.waitForFunction('sentMessages.some(({ call }) => call < 22)');
    await screen.click('Go to the end');
    assert.equal(await screen.currentCall.innerText(), 'Declared row 85, column 102: wrong.');
    const result = await page.getByRole('region', { name: 'Result' }).innerText();
    assert.match(result, /returned row 85, column 102\. The peak is at row 82, column 114\..* 170 × 117 = 19,890/);
  });

  it('steps by button, key, slider and at the word of the editor', async () => {
    const { panel, page, screen } = await openReplay({ replay: await climber(), call: 5 });
    for (const key of ['ArrowRight', 'ArrowLeft', 'End', 'ArrowRight', 'Home']) await page.keyboard.press(key);
    await screen.click('Next call');
    await screen.seek(12);
    await panel.post({ type: 'seek', call: 7 });
    const calls = (await panel.sent('stepped')).map(({ call }) => call);
    assert.deepEqual(calls, [5, 6, 5, 23, 0, 1, 12], 'the editor is not told of its own move');
    await screen.drawn(7);
  });

  it('scrubs with the pointer, and gives the early calls of a long run room', async () => {
    const callsAlong = async (calls, places) => {
      const { panel, page } = await openReplay({ replay: replayOf(scatteredCalls(calls)), call: 1 });
      const { x, y, width, height } = await page.locator('.timeline-track').boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2);
      await page.mouse.down();
      const reached = [];
      for (const place of places) {
        await page.mouse.move(x + width * place, y + height / 2);
        await panel.settle();
        reached.push((await panel.lastSent()).call);
      }
      await page.mouse.up();
      return reached;
    };
    assert.deepEqual(await callsAlong(20, [0.25, 0.75, 1.01]), [5, 15, 20]);
    assert.deepEqual(await callsAlong(20_000, [0, 0.1, 0.2, 1.01]), [0, 9, 30, 20_000]);
  });

  it('plays and pauses with the space bar', async () => {
    const { panel, page, screen } = await openReplay({ replay: replayOf(scatteredCalls(40_000)), call: 0 });
    await screen.click('More options');
    await page.getByRole('combobox', { name: 'Speed' }).selectOption('25');
    await screen.flatMap.click({ position: { x: 10, y: 300 } });
    await page.keyboard.press(' ');
    await page.locator('canvas[data-call]:not([data-call="0"])').waitFor();
    await page.keyboard.press(' ');
    await page.getByRole('button', { name: 'Play' }).waitFor();
    const paused = await screen.call();
    for (let turn = 0; turn < 3; turn++) await panel.settle();
    assert.equal(await screen.call(), paused);
  });

  it('draws the path as far as the current call, and the declaration when it is made', async () => {
    const replay = await climber();
    const { screen } = await openReplay({ replay, call: 10 });
    await screen.click('Whole map');
    const [passed, ahead] = [6, 15].map((call) => pointOfCall(replay.trace, call));
    assert.deepEqual([await screen.shows(COLORS.path, passed), await screen.shows(COLORS.path, ahead)], [true, false]);
    assert.ok(!(await screen.shows(COLORS.wrong, replay.returned)));
    await screen.seek(23);
    assert.ok(await screen.shows(COLORS.path, ahead));
    assert.ok(await screen.shows(COLORS.wrong, replay.returned));
  });

  it("shows the view's numbers as the solver got them", async () => {
    const replay = await climber();
    const { screen } = await openReplay({ replay, call: 1 }, { width: 400, height: 920 });
    const { heights, width } = replay.map;
    const offsets = Array.from({ length: 11 }, (_, index) => index - 5);
    const expected = offsets.map((y) =>
      offsets.map((x) => (x < 0 || y < 0 ? '-1' : twoDecimals(heights[y * width + x]))),
    );
    assert.deepEqual(await screen.viewNumbers(), expected);
  });

  it('scrolls a view that is too large to show at once, starting at its centre', async () => {
    const { page } = await openReplay({ replay: replayOf([{ x: 60, y: 80 }], { viewSize: 101 }), call: 1 });
    await page.getByTitle('view[50][50]').waitFor();
    await page.locator('.view-numbers').evaluate((scroller) => scroller.scrollTo(1e6, 1e6));
    await page.getByTitle('view[100][100]').waitFor();
  });

  it('goes to a finding from its mark on the timeline', async () => {
    const { screen } = await openReplay({ replay: await climber(), call: 1 });
    assert.equal((await screen.shot()).count(COLORS.finding), 0);
    await screen.click('Stopped on a plateau, at call 22');
    await screen.drawn(22);
    // The map follows a moment later.
    await eventually(async () => assert.ok((await screen.shot()).count(COLORS.finding) > 5));
  });

  it("lists the current call's callers and what was printed, as text without ANSI codes", async () => {
    const replay = await engine.replay(requestFor(sourceOf(TALKER), { unchecked: true }), 27);
    const { panel, page, screen } = await openReplay({ replay, call: 60 });
    const stack = page.getByRole('list', { name: 'Call stack' });
    assert.equal(
      (await stack.innerText()).replace(/\s+/g, ' '),
      'Called at solver.c:4 in look from line 8 in find_highest_point',
    );
    await stack.getByRole('button', { name: 'line 8' }).click();
    const { place } = await panel.lastSent();
    assert.deepEqual([place.file, place.line], ['solver.c', 8]);
    await page.getByRole('tab', { name: 'Output' }).click();
    assert.equal(await page.locator('.printed [aria-current] pre').innerText(), '<b>at 59</b>');
    await screen.click('After call 62');
    await screen.drawn(62);
  });

  it('opens a run that made no calls', async () => {
    const { page, screen } = await openReplay({ replay: replayOf([], { returned: { x: 0, y: 0 } }) });
    assert.equal(await screen.currentCall.innerText(), 'The solver made no calls.');
    assert.ok(await page.getByRole('button', { name: 'Play' }).isDisabled());
  });
});
