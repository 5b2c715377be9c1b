import assert from 'node:assert/strict';
import { COLORS } from '../../src/picture/colors';
import { Shot } from '../support/replay';
import { sampleReplay, useReplay } from './support/replays';

/** Counts what WebGL draws, and the buffers and textures that it holds. */
const WATCH_WEBGL = `
  window.webgl = { draws: 0, held: new Set() };
  const watch = (name, note) => {
    const original = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...all) {
      const result = original.apply(this, all);
      note(result, all[0]);
      webgl.context = this;
      return result;
    };
  };
  watch('drawElements', () => webgl.draws++);
  for (const kind of ['Buffer', 'Texture']) {
    watch('create' + kind, (made) => webgl.held.add(made));
    watch('delete' + kind, (_, freed) => webgl.held.delete(freed));
  }`;

const NO_WEBGL = `
  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
  };`;

describe('The replay in 3D', () => {
  const openReplay = useReplay();
  const climbed = async (seed = 27) => ({ replay: await sampleReplay('climber.c', seed), call: 14 });

  it('loads three.js only when it is asked for, and follows the timeline', async () => {
    const { page, screen } = await openReplay(await climbed());
    const loaded = [];
    page.on('request', (request) => loaded.push(request.url()));
    await screen.show3d();
    assert.ok(loaded.some((url) => /scene3D.*\.js$/.test(url)));
    const pathAt = async (call) => (await screen.seek(call), (await screen.shot()).count(COLORS.path));
    const [none, some, all] = [await pathAt(0), await pathAt(8), await pathAt(22)];
    assert.ok(none === 0 && some > 50 && all > 1.5 * some, `${none}, ${some}, ${all}`);
  });

  it('draws only when something changes', async () => {
    const { panel, page, screen } = await openReplay(await climbed(), { initScript: WATCH_WEBGL });
    await screen.show3d();
    const drawsOf = async (act) => {
      await panel.settle();
      await page.evaluate('webgl.draws = 0');
      await act();
      await panel.settle();
      return page.evaluate<number>('webgl.draws');
    };
    assert.equal(await drawsOf(() => page.mouse.move(200, 300)), 0);
    for (const key of ['Shift+ArrowLeft', '+', 'f', '0']) assert.ok(await drawsOf(() => page.keyboard.press(key)), key);
    await page.mouse.down();
    assert.ok(await drawsOf(() => page.mouse.move(260, 320)));
  });

  it('holds no more after other calls and landscapes, and frees it all on leaving', async () => {
    const first = await climbed();
    const { panel, page, screen } = await openReplay(first, { initScript: WATCH_WEBGL });
    await screen.show3d();
    const held = await page.evaluate<number>('webgl.held.size');
    await screen.seek(3);
    await panel.post({ type: 'replay', open: await climbed(5) });
    await panel.post({ type: 'replay', open: first });
    assert.equal(await page.evaluate('webgl.held.size'), held);
    await screen.click('3D');
    await screen.flatMap.waitFor();
    assert.ok(await page.evaluate('webgl.context.isContextLost()'));
  });

  it('exports what it shows', async () => {
    const { panel, screen, savedPicture } = await openReplay(await climbed());
    const exported = async () => (
      await panel.post({ type: 'requestPicture', width: 800 }),
      new Shot(await savedPicture())
    );
    const flat = await exported();
    await screen.show3d();
    const solid = await exported();
    assert.equal(solid.width, 800);
    assert.notEqual(solid.height, flat.height);
    assert.ok(solid.count(COLORS.path) > 200);
    assert.ok((await screen.shot()).count(COLORS.path) > 100);
  });

  it('says so and stays in 2D without WebGL', async () => {
    const { page, screen } = await openReplay(await climbed(), { initScript: NO_WEBGL });
    await screen.click('3D');
    assert.match(await page.getByRole('note').innerText(), /3D needs WebGL/);
    await screen.click('Whole map');
    assert.ok(await screen.shows(COLORS.path, { x: 52, y: 53 }));
  });

  it('goes back to 2D when the graphics driver gives up', async () => {
    const { page, screen } = await openReplay(await climbed(), { initScript: WATCH_WEBGL });
    await screen.show3d();
    await page.evaluate("webgl.context.getExtension('WEBGL_lose_context').loseContext()");
    assert.match(await page.getByRole('note').innerText(), /back in 2D/);
    await screen.flatMap.waitFor();
  });
});
