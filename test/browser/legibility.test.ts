import assert from 'node:assert/strict';
import type { Page } from '../../src/protocol/messages';
import { axeViolations } from './support/checks';
import {
  checklistPage,
  classPage,
  crossCheckPage,
  evaluationPage,
  huntPage,
  reportOf,
  showing,
  standingOf,
  terrainsPage,
} from './support/pages';
import { type Panel, THEMES, usePanel } from './support/panel';

/** WCAG's level AA for small text. */
const MIN_CONTRAST = 4.5;

describe('Every page', () => {
  const openPanel = usePanel();
  let pages: Page[];

  before(async () => {
    const [climber, strider] = [await reportOf('climber.c'), await reportOf('strider.c')];
    const par = [{ name: 'Long strides', summary: strider.summary }];
    pages = [
      { kind: 'empty' },
      evaluationPage(climber, { standing: standingOf(strider, climber), par, pinned: [climber.runs[27]] }),
      evaluationPage(await reportOf('spins.c')),
      evaluationPage(await reportOf('peeks.c')),
      await huntPage('climber.c', 500),
      await terrainsPage('climber.c'),
      await crossCheckPage('climber.c', 'strider.c'),
      await checklistPage('climber.c'),
      await classPage(),
    ];
  });

  it('fits into 400 pixels, with one title and a name for each control', async () => {
    const panel = await openPanel({ width: 400 });
    for (const page of pages) {
      await panel.post(...showing(page));
      const tooWide = await panel.page
        .locator('.layer, .table-box, td.number')
        .evaluateAll((all) =>
          all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.outerHTML.slice(0, 80)),
        );
      assert.deepEqual(tooWide, [], page.kind);
      assert.equal(await panel.page.getByRole('heading', { level: 1 }).count(), 1, page.kind);
      assert.equal(await panel.button(/^$/).count(), 0, page.kind);
    }
  });

  it('passes axe', async () => {
    const panel = await openPanel();
    for (const page of pages) {
      await panel.post(...showing(page));
      assert.deepEqual(await axeViolations(panel.page.locator('body')), [], page.kind);
    }
  });

  it('keeps all its text readable as the theme changes', async () => {
    const panel = await openPanel();
    for (const page of pages) {
      await panel.post(...showing(page, { outdated: page.kind === 'hunt' ? 'code' : undefined }));
      for (const theme of THEMES) {
        await panel.setTheme(theme);
        const faint = (await textColours(panel)).filter(({ ink, ground }) => contrast(ink, ground) < MIN_CONTRAST);
        assert.deepEqual(faint, [], `${page.kind} in ${theme}`);
      }
    }
  });
});

/** Each pair of a text's colour and the colour behind it, as a canvas resolves them. */
function textColours({ page }: Panel) {
  return page.evaluate(() => {
    const pairs = new Map<string, string>();
    for (const element of document.querySelectorAll('#app *:not(title)')) {
      if (![...element.childNodes].some((node) => node instanceof Text && node.data.trim())) continue;
      let behind = element;
      while (getComputedStyle(behind).backgroundColor === 'rgba(0, 0, 0, 0)') behind = behind.parentElement;
      pairs.set(`${getComputedStyle(element).color}|${getComputedStyle(behind).backgroundColor}`, element.textContent);
    }
    const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    return [...pairs].map(([pair, text]) => {
      const [ink, ground] = pair.split('|').map((colour) => {
        canvas.fillStyle = colour;
        canvas.fillRect(0, 0, 1, 1);
        return [...canvas.getImageData(0, 0, 1, 1).data];
      });
      return { text, ink, ground };
    });
  });
}

function contrast(...colours: number[][]) {
  const linear = (byte: number) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
  const lights = colours.map(([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05);
  return Math.max(...lights) / Math.min(...lights);
}
