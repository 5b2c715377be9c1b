import assert from 'node:assert/strict';
import fc from 'fast-check';
import { pointOfCall } from '../../../src/oracle/trace';
import { contains, mapBox, squareAround } from '../../../src/picture/geometry';
import { drawnAt } from '../../../src/picture/route';
import { MapScene } from '../../../src/picture/mapScene';
import { visiblePathsOf } from '../../../src/picture/visiblePath';
import { courseMap, momentAt, replayOf, scatteredCalls } from './replays';

const map = courseMap(27);
const INT = { min: -(2 ** 31), max: 2 ** 31 - 1 };
const coordinate = fc.oneof(fc.integer({ min: -20, max: 180 }), fc.integer(INT));
const calls = fc.array(fc.record({ x: coordinate, y: coordinate, declares: fc.boolean() }), { maxLength: 40 });
const SEEDED = { seed: 1, numRuns: 60 };

describe('The route of a run', () => {
  it('joins the views in order, and passes over declarations', () => {
    const scene = new MapScene(
      replayOf([
        { x: 1, y: 2 },
        { x: 50, y: 50, declares: true },
        { x: 9, y: 4 },
        { x: 9, y: 30 },
      ]),
    );
    const stepsAt = (call) => visiblePathsOf(scene, momentAt(call), scene.bounds).path.steps.slice(1);
    assert.deepEqual(stepsAt(2), []);
    assert.deepEqual(stepsAt(4), [
      { from: { x: 1, y: 2 }, to: { x: 9, y: 4 } },
      { from: { x: 9, y: 4 }, to: { x: 9, y: 30 } },
    ]);
    assert.deepEqual(scene.route.declarations, [2]);
  });

  it('draws 40,000 calls round one loop as one lap', () => {
    const scene = new MapScene(replayOf(Array.from({ length: 40_000 }, (_, index) => ({ x: 10 * (index % 3), y: 7 }))));
    assert.deepEqual(scene.route.steps, [1, 2, 3, 4]);
  });

  it('draws a bounded number of lines for 40,000 calls that never repeat, ending at the current one', () => {
    const scene = new MapScene(replayOf(scatteredCalls(40_000)));
    const { steps, older } = visiblePathsOf(scene, momentAt(30_000), scene.bounds).path;
    assert.ok(steps.length > 10 && steps.length <= 600, `${steps.length} lines`);
    assert.ok(older > 29_000);
    assert.deepEqual(steps.at(-1).to, pointOfCall(scene.replay.trace, 30_000));
  });

  it('keeps every call in the picture, and the map at least two fifths of its width', () => {
    const property = fc.property(calls, (made) => {
      const scene = new MapScene(replayOf(made, { map }));
      made.forEach((cell, index) => {
        const drawn = drawnAt(scene.route, index + 1);
        assert.ok(contains(scene.bounds, drawn));
        if (contains(mapBox(map), cell)) assert.deepEqual(drawn, { x: cell.x, y: cell.y });
      });
      assert.ok(map.width / scene.bounds.width > 0.4);
    });
    fc.assert(property, SEEDED);
  });

  it('closes the loop of a cycle, once the run has entered it', () => {
    const corners = [
      { x: 0, y: 0 },
      { x: 10, y: 10 },
      { x: 20, y: 10 },
      { x: 20, y: 20 },
    ];
    const example = { seed: 27, call: 5, loop: { firstCall: 2, lastCall: 4 }, stack: [] };
    const scene = new MapScene(replayOf([...corners, ...corners.slice(1)], { findings: [{ example } as any] }));
    assert.deepEqual(visiblePathsOf(scene, momentAt(1), scene.bounds).loop, []);
    assert.deepEqual(visiblePathsOf(scene, momentAt(5), scene.bounds).loop, [
      { from: corners[3], to: corners[1] },
      { from: corners[1], to: corners[2] },
      { from: corners[2], to: corners[3] },
    ]);
  });
});

describe('The fog', () => {
  it('hides exactly the cells that no view has shown so far', () => {
    const property = fc.property(calls, fc.constantFrom(3, 11, 31), fc.nat(40), (made, viewSize, call) => {
      const windows = made.slice(0, call).flatMap((cell) => (cell.declares ? [] : [squareAround(cell, viewSize)]));
      const { stencil } = new MapScene(replayOf(made, { map, viewSize })).fog.over(mapBox(map), call, 512);
      const expected = Uint8Array.from(map.heights, (_, index) => {
        const cell = { x: index % map.width, y: Math.floor(index / map.width) };
        return windows.some((window) => contains(window, cell)) ? 0 : 255;
      });
      assert.deepEqual(stencil.data, expected);
    });
    fc.assert(property, { ...SEEDED, numRuns: 25 });
  });
});
