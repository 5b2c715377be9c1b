import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { MAX_SEED_COUNT } from '../src/assignment/seeds';
import { Editor } from '../test/support/editor';
import { atMost, median, type Row, STRIDER } from './measure';

const BUSY_PROCESSES = 8;
const SAMPLES = 11;

/** How long a command of ours takes to answer in VS Code while other programs fill the machine, with and without a hunt. */
export async function benchBusyMachine(): Promise<Row[]> {
  const files = { 'gradient_sol.c': fs.readFileSync(STRIDER) };
  const editor = await Editor.start({ files, settings: { 'mountain.huntSeeds': MAX_SEED_COUNT } });
  const busy = [];
  try {
    await editor.openFile('gradient_sol.c');
    await editor.runCommand('Mountain: Evaluate Solver');
    await editor.webview.getByRole('region', { name: 'Score' }).waitFor();
    while (busy.length < BUSY_PROCESSES) busy.push(spawn(process.execPath, ['-e', 'for (;;);']));
    const without = await commandTimes(editor);
    await editor.runCommand('Mountain: Hunt for Failures');
    const cancel = editor.webview.getByRole('button', { name: 'Cancel' });
    await cancel.waitFor();
    const during = await commandTimes(editor);
    const started = performance.now();
    // This fails if the hunt was over before the last command.
    await cancel.click({ timeout: 20_000 });
    await cancel.waitFor({ state: 'hidden' });
    const cancelMs = performance.now() - started;
    const detail =
      `${median(during).toFixed(0)} ms, ${median(without).toFixed(0)} ms; ` +
      `slowest ${Math.max(...during).toFixed(0)} ms; Cancel ${cancelMs.toFixed(0)} ms`;
    return [
      atMost(5, 'A command during a hunt, against none, on a busy machine', median(during) / median(without), detail),
    ];
  } finally {
    for (const child of busy) child.kill();
    await editor.close();
  }
}

/** From the click on Run Seed in the palette to its question, which the extension asks. */
async function commandTimes(editor: Editor): Promise<number[]> {
  const times: number[] = [];
  while (times.length < SAMPLES) {
    const answered = editor.page.evaluate(
      () =>
        new Promise<number>((resolve) => {
          let clicked = Infinity;
          document.addEventListener('click', () => (clicked = performance.now()), { capture: true, once: true });
          const observer = new MutationObserver(() => {
            const question = document.querySelector<HTMLElement>('.quick-input-message');
            if (performance.now() < clicked || !question?.offsetParent || !/seed/i.test(question.innerText)) return;
            observer.disconnect();
            resolve(performance.now() - clicked);
          });
          observer.observe(document.body, { subtree: true, childList: true, attributes: true });
        }),
    );
    await editor.runCommand('Mountain: Run Seed');
    times.push(await answered);
    await editor.page.keyboard.press('Escape');
  }
  return times;
}
