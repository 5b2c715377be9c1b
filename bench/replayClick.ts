import fs from 'node:fs';
import type { Locator } from 'playwright-core';
import { Editor } from '../test/support/editor';
import { ReplayScreen } from '../test/support/replay';
import { median, STRIDER } from './measure';

/** Spread over the block, since a replay first reruns the seeds before its own. */
const SEEDS = [4, 13, 22, 31, 40, 49, 58, 67, 76, 85, 94];

/** The median time from a click on a seed to the frame after its map is drawn, timed inside the panel. */
export async function measureClickToReplay(): Promise<number> {
  const editor = await Editor.start({ files: { 'strider.c': fs.readFileSync(STRIDER) } });
  try {
    await editor.openFile('strider.c');
    await editor.runCommand('Mountain: Evaluate Solver');
    // The par scores come last, and then nothing else is running.
    await editor.webview.getByRole('table', { name: 'Par scores' }).waitFor();
    const replay = new ReplayScreen(editor.webview);
    const times: number[] = [];
    for (const seed of SEEDS) {
      times.push(await timeClick(editor.webview.getByRole('button', { name: new RegExp(`^Seed ${seed}:`) })));
      await replay.click('Back');
      await replay.flatMap.waitFor({ state: 'detached' });
    }
    return median(times);
  } finally {
    await editor.close();
  }
}

function timeClick(seed: Locator): Promise<number> {
  return seed.evaluate(
    (button: HTMLElement) =>
      new Promise<number>((resolve) => {
        const start = performance.now();
        const observer = new MutationObserver(() => {
          if (!document.querySelector('canvas[data-call]')) return;
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.now() - start));
        });
        observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-call'] });
        button.click();
      }),
  );
}
