/**
 * A plain font of pen strokes, for pictures made where there is no browser to set text. A stroke is a row of points,
 * each an x and a y digit in hexadecimal. Capitals run from 0 down to a, small letters from 3 to a, and tails to d.
 */
const GLYPHS: Record<string, string> = {
  0: '2030415357493a2a1907031120',
  1: '12303a',
  2: '021120304152530a5a',
  3: '0120304152534435 2535465758493a2a09',
  4: '4a400757',
  5: '50100524344557493a2a09',
  6: '4030110407192a3a49574534241507',
  7: '00502a',
  8: '25140302112030415253443525160708192a3a4958574635',
  9: '1a2a49565341302011031526364553',
  a: '043343545a 56160708092a3a58',
  b: '000a 052333445657493a2a08',
  c: '5433231406071a3a4a59',
  d: '505a 553323140607192a3a58',
  e: '065655443323140607192a3a59',
  f: '3020111a 0333',
  g: '535b4d2d0c 553323140607192a3a58',
  h: '000a 05233344555a',
  i: '030a 0000',
  j: '131c0d 1010',
  k: '000a 4307 264a',
  l: '000a',
  m: '030a 051333454a 455373858a',
  n: '030a 05233344555a',
  o: '2333445657493a2a1907061423',
  p: '030d 052333445657493a2a08',
  q: '535d 553323140607192a3a58',
  r: '030a 06142333',
  s: '4433130405163748493a1a09',
  t: '11192a3a 0333',
  u: '0308192a3a58 535a',
  v: '033a63',
  w: '032a436a83',
  x: '035a 530a',
  y: '033a 632c1d0d',
  z: '03530a5a',
  A: '0a408a 1777',
  B: '05455453514000 0a4a59584535 000a',
  C: '715030110307193a5a79',
  D: '000a3a5967635130 0030',
  E: '50000a5a 0545',
  F: '50000a 0545',
  G: '715030110307193a5a797646',
  H: '000a 606a 0565',
  I: '000a',
  J: '40483a1a09',
  K: '000a 6006 246a',
  L: '000a5a',
  M: '0a0048808a',
  N: '0a006a60',
  O: '3040617377694a3a1907031130',
  P: '0a00405162534505',
  Q: '3040617377694a3a1907031130 487b',
  R: '0a00405162534505 356a',
  S: '614020110203144556675859 594a2a09',
  T: '0060 303a',
  U: '0007192a4a596760',
  V: '004a80',
  W: '002a518aa0',
  X: '006a 600a',
  Y: '003560 353a',
  Z: '00600a6a',
  '.': '0a0a',
  ',': '191a0c',
  ':': '0404 0a0a',
  "'": '0002',
  '-': '0636',
  '+': '0656 3338',
  '(': '201205071a2c',
  ')': '001225271a0c',
  _: '0c5c',
};

const UNITS_PER_SIZE = 14;
const LETTER_GAP = 2.4;
const SPACE = 4;
/** The height on the grid that lies on the text's centre line. */
const MIDDLE = 5.6;

function strokesOf(character: string): number[][] {
  return (GLYPHS[character]?.split(' ') ?? []).map((stroke) => [...stroke].map((digit) => parseInt(digit, 16)));
}

/** The segments of a line of text that starts at 0, 0, and its width. A character that the font lacks is a space. */
export function setText(text: string, size: number): { segments: number[]; width: number } {
  const unit = size / UNITS_PER_SIZE;
  const segments: number[] = [];
  let left = 0;
  for (const character of text) {
    const strokes = strokesOf(character);
    let right = 0;
    for (const points of strokes) {
      for (let i = 0; i + 3 < points.length; i += 2) {
        const [x1, y1, x2, y2] = points.slice(i, i + 4);
        segments.push((left + x1) * unit, (y1 - MIDDLE) * unit, (left + x2) * unit, (y2 - MIDDLE) * unit);
        right = Math.max(right, x1, x2);
      }
    }
    left += strokes.length > 0 ? right + LETTER_GAP : SPACE;
  }
  return { segments, width: Math.max(0, left - LETTER_GAP) * unit };
}
