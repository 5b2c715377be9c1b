import { Panel } from '../test/browser/support/panel';
import { servePanel } from '../test/browser/support/server';
import { launchBrowser } from '../test/support/browser';
import { replayOf, scatteredCalls } from '../test/unit/picture/replays';
import { atMost, type Row } from './measure';

const FRAMES = 90;

/** Whether a very long path slows the replay down. Views at random are the most costly path to draw. */
export async function benchReplay(): Promise<Row[]> {
  const server = await servePanel();
  const browser = await launchBrowser();
  try {
    const panel = await Panel.open(browser, server.url);
    await timeLastSteps(panel, 100);
    const ratio = (await timeLastSteps(panel, 40_000)) / (await timeLastSteps(panel, 100));
    return [atMost(1.5, 'A frame of a 40,000-call replay against one of 100 calls', ratio)];
  } finally {
    await browser.close();
    server.close();
  }
}

async function timeLastSteps(panel: Panel, calls: number): Promise<number> {
  await panel.post({ type: 'replay', open: { replay: replayOf(scatteredCalls(calls)), call: calls - FRAMES } });
  return panel.page.evaluate(async (frames) => {
    const start = performance.now();
    for (let frame = 0; frame < frames; frame++) {
      dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
      await new Promise(requestAnimationFrame);
    }
    return performance.now() - start;
  }, FRAMES);
}
