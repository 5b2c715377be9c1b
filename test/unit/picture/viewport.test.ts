import assert from 'node:assert/strict';
import fc from 'fast-check';
import { contains, grow } from '../../../src/picture/geometry';
import { Viewport } from '../../../src/picture/viewport';

const CELLS = { left: -0.5, top: -0.5, width: 100, height: 200 };
const AREA = { left: 50, top: 30, width: 400, height: 400 };

describe('A viewport', () => {
  it('fits the whole map at first, with square cells', () => {
    const viewport = new Viewport(CELLS, AREA);
    assert.equal(viewport.scale, 2);
    assert.deepEqual(viewport.frame, { left: 150, top: 30, width: 200, height: 400 });
    assert.deepEqual(viewport.toPixel({ x: 0, y: 199 }), { x: 151, y: 429 });
  });

  it('keeps the cell under the pointer while zooming', () => {
    const pointer = { x: 260, y: 100 };
    const before = new Viewport(CELLS, AREA);
    const after = new Viewport(CELLS, AREA, before.zoomed(8, pointer));
    assert.equal(after.scale, 16);
    assert.deepEqual(after.toCell(pointer), before.toCell(pointer));
  });

  it('cannot be zoomed or dragged away from the map', () => {
    const pixels = fc.integer({ min: -5000, max: 5000 });
    const moves = fc.array(fc.tuple(fc.constantFrom(0.01, 0.5, 2, 1000), pixels, pixels));
    const property = fc.property(moves, (made) => {
      let viewport = new Viewport(CELLS, AREA);
      for (const [factor, x, y] of made) {
        viewport = new Viewport(CELLS, AREA, viewport.zoomed(factor, { x, y }));
        viewport = new Viewport(CELLS, AREA, viewport.panned(x, y));
        assert.ok(viewport.scale >= 2 && viewport.scale <= 48);
        assert.ok(viewport.frame.height > 399.99 && viewport.frame.width > 199.99);
        assert.ok(contains(grow(CELLS, 0.001), viewport.camera.center));
      }
    });
    fc.assert(property, { seed: 1 });
  });
});
