import fs from 'node:fs';
import type { Locator } from 'playwright-core';

const AXE = fs.readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

/** What axe finds in the document of `body`, by its WCAG and best-practice rules, each with its first element. */
export async function axeViolations(body: Locator): Promise<string[]> {
  if (!(await body.evaluate(() => 'axe' in window))) await body.evaluate(`${AXE};undefined`);
  return body.evaluate(async () => {
    const { violations } = await window['axe'].run(document, { resultTypes: ['violations'], iframes: false });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)} ${nodes[0].any[0]?.message ?? ''}`);
  });
}

/** Whether all of an element can be seen, with nothing scrolled. Its ancestors and its window may each cut it off. */
export function isWhollyVisible(element: Locator): Promise<boolean> {
  return element.evaluate((target) => {
    const box = target.getBoundingClientRect();
    for (let outer = target.parentElement; outer; outer = outer.parentElement) {
      const { overflow, display } = getComputedStyle(outer);
      if (overflow === 'visible' || display === 'contents') continue;
      const { top, right, bottom, left } = outer.getBoundingClientRect();
      if (box.top < top - 1 || box.left < left - 1 || box.bottom > bottom + 1 || box.right > right + 1) return false;
    }
    return box.width > 0 && box.height > 0;
  });
}
