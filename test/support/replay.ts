import { decode } from 'fast-png';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { channelsOf } from '../../src/picture/colors';
import type { Point } from '../../src/terrain/landscape';

/** How far a channel may be from a colour and still count as it. */
const TOLERANCE = 14;

/** Pixels to count colours in, from a screenshot or a PNG file. */
export class Shot {
  readonly width: number;
  readonly height: number;
  private readonly data: ArrayLike<number>;
  private readonly channels: number;

  constructor(png: Uint8Array) {
    ({ width: this.width, height: this.height, data: this.data, channels: this.channels } = decode(png));
  }

  at({ x, y }: Point): number[] {
    const start = (Math.floor(y) * this.width + Math.floor(x)) * this.channels;
    return [this.data[start], this.data[start + 1], this.data[start + 2]];
  }

  /** The pixels of a colour such as `COLORS.path`: in all, or within `reach` pixels of `near`. */
  count(color: string, near?: Point, reach = 8): number {
    const wanted = channelsOf(color);
    let count = 0;
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (near && Math.max(Math.abs(x - near.x), Math.abs(y - near.y)) > reach) continue;
        if (this.at({ x, y }).every((value, channel) => Math.abs(value - wanted[channel]) <= TOLERANCE)) count++;
      }
    }
    return count;
  }
}

/** The replay as a user meets it, in a plain browser or in the editor's webview. */
export class ReplayScreen {
  readonly flatMap: Locator;
  readonly solidMap: Locator;
  /** Such as "View at row 85, column 58." */
  readonly currentCall: Locator;

  constructor(readonly root: Page | FrameLocator) {
    this.flatMap = root.getByRole('img', { name: /^Map of seed/ });
    this.solidMap = root.getByRole('img', { name: /^3D map of seed/ });
    this.currentCall = root.getByRole('status', { name: 'Current call' });
  }

  /** Waits until the map has been drawn, at the given call or at any. */
  async drawn(call?: number) {
    await this.root.locator(call === undefined ? 'canvas[data-call]' : `canvas[data-call="${call}"]`).waitFor();
  }

  async call() {
    return Number(await this.root.locator('canvas[data-call]').getAttribute('data-call'));
  }

  /** Clicks a button of the replay, such as "Next call", "Go to the end" or "3D". */
  async click(name: string) {
    await this.root.locator('.replay').getByRole('button', { name, exact: true }).click();
  }

  async seek(call: number) {
    await this.root.getByRole('slider', { name: 'Call' }).fill(String(call));
    await this.drawn(call);
  }

  async show3d() {
    await this.click('3D');
    await this.solidMap.and(this.root.locator('[data-call]')).waitFor();
  }

  /** What the map shows on the screen, in either view. */
  async shot() {
    return new Shot(await this.flatMap.or(this.solidMap).screenshot({ scale: 'css' }));
  }

  /** Where a cell lies on the flat map, in pixels from its top left. */
  async pixelOf({ x, y }: Point): Promise<Point> {
    const { scale, origin } = await this.flatMap.evaluate((canvas) => ({ ...canvas.dataset }));
    const [left, top] = origin.split(',').map(Number);
    return { x: left + x * Number(scale), y: top + y * Number(scale) };
  }

  /** Whether the flat map shows a colour at a cell. */
  async shows(color: string, cell: Point) {
    return (await this.shot()).count(color, await this.pixelOf(cell)) > 0;
  }

  /** The "Current view" table, row by row. */
  async viewNumbers(): Promise<string[][]> {
    const rows = this.root.getByRole('table', { name: 'Heights in the view' }).locator('tbody tr');
    return rows.evaluateAll((all) => all.map((row) => [...row.querySelectorAll('td')].map((cell) => cell.textContent)));
  }
}
