import assert from 'node:assert/strict';
import { channelsOf, COLORS, HEIGHT_LEVELS, HEIGHT_RAMP } from '../../../src/picture/colors';
import { mapBox } from '../../../src/picture/geometry';
import { paintRelief } from '../../../src/picture/paintRelief';
import { isFlat, reliefOf } from '../../../src/picture/relief';
import { courseMap } from './replays';

/** Linear red, green and blue as each kind of eye sees them: the matrices of Machado, Oliveira and Fernandes (2009). */
const EYES = {
  typical: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  protanopia: [0.152, 1.053, -0.205, 0.115, 0.786, 0.099, -0.004, -0.048, 1.052],
  deuteranopia: [0.367, 0.861, -0.228, 0.28, 0.673, 0.047, -0.012, 0.043, 0.969],
  tritanopia: [1.256, -0.077, -0.179, -0.078, 0.931, 0.148, 0.005, 0.691, 0.304],
};

function luminance(color: ArrayLike<number>, eye: number[]) {
  const [r, g, b] = [0, 1, 2].map((channel) => (color[channel] / 255) ** 2.2);
  const seen = [0, 3, 6].map((row) => eye[row] * r + eye[row + 1] * g + eye[row + 2] * b);
  return 0.2126 * seen[0] + 0.7152 * seen[1] + 0.0722 * seen[2];
}

function contrast(a: ArrayLike<number>, b: ArrayLike<number>, eye: number[]) {
  const [darker, lighter] = [luminance(a, eye), luminance(b, eye)].sort((x, y) => x - y);
  return (lighter + 0.05) / (darker + 0.05);
}

const RAMP = Array.from({ length: HEIGHT_LEVELS }, (_, level) => HEIGHT_RAMP.subarray(3 * level, 3 * level + 3));

describe("A landscape's picture", () => {
  for (const [name, eye] of Object.entries(EYES)) {
    it(`is lighter where it is higher, for ${name} vision`, () => {
      const lightness = RAMP.filter((_, level) => level % 4 === 0).map((color) => luminance(color, eye));
      assert.deepEqual(
        lightness,
        [...new Set(lightness)].sort((a, b) => a - b),
      );
    });

    it(`shows each mark or its casing on ground of any height, for ${name} vision`, () => {
      for (const mark of ['path', 'earlier', 'loop', 'wrong', 'right', 'white']) {
        const colors = [COLORS[mark], COLORS.casing].map(channelsOf);
        const worst = Math.min(
          ...RAMP.map((ground) => Math.max(...colors.map((color) => contrast(color, ground, eye)))),
        );
        assert.ok(worst > 2, `${mark}: ${worst}`);
      }
    });
  }

  it('takes a level square for a plateau, but not two level neighbours', () => {
    const heights = Float32Array.of(1, 1, 2, 2, 1, 1, 3, 4, 5, 6, 7, 9);
    const map = { width: 4, height: 3, heights, peak: { x: 3, y: 2 } };
    const flat = [...heights].map((_, index) => Number(isFlat(map, index % 4, index >> 2)));
    assert.deepEqual(flat, [1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0]);
  });

  it('paints plateaus, and nothing else, in a violet that no height has', () => {
    const map = courseMap(27);
    const { data } = paintRelief(reliefOf(map), mapBox(map), 1, { density: 1 });
    const violet = [...map.heights].map(
      (_, at) => data[4 * at + 2] > data[4 * at + 1] && data[4 * at] > 0.85 * data[4 * at + 1],
    );
    const flat = [...map.heights].map((_, at) => isFlat(map, at % map.width, Math.floor(at / map.width)));
    assert.ok(flat.includes(true));
    assert.equal(violet.filter((isViolet, at) => isViolet !== flat[at]).length, 0);
  });
});
