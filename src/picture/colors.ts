/** Red, green, blue and alpha, each from 0 to 255. */
export function channelsOf(hex: string): number[] {
  return [1, 3, 5, 7].map((at) => parseInt(hex.slice(at, at + 2) || 'ff', 16));
}

/** From valley to summit. Each is lighter than the last, so the order survives every kind of colour blindness. */
const HEIGHT_STOPS = ['#1b2a4e', '#1f4a68', '#256b76', '#41897b', '#75a47e', '#b0bc8b', '#e0d5a8', '#fdf8ec'];

export const HEIGHT_LEVELS = 256;

/** Red, green and blue for each level. */
export const HEIGHT_RAMP = ((): Uint8Array => {
  const stops = HEIGHT_STOPS.map(channelsOf);
  return Uint8Array.from({ length: 3 * HEIGHT_LEVELS }, (_, index) => {
    const along = (Math.floor(index / 3) / (HEIGHT_LEVELS - 1)) * (stops.length - 1);
    const stop = Math.min(Math.floor(along), stops.length - 2);
    const [from, to] = [stops[stop][index % 3], stops[stop + 1][index % 3]];
    return Math.round(from + (to - from) * (along - stop));
  });
})();

/** The same in every theme. Each mark also has a shape of its own and a dark casing, so none relies on its hue. */
export const COLORS = {
  casing: '#10141f',
  white: '#ffffff',
  path: '#ff8c2e',
  footprint: '#ff8c2e80',
  earlier: '#7cc7ff',
  faintCasing: '#10141f66',
  earlierFootprint: '#7cc7ff40',
  loop: '#ffe24d',
  finding: '#ffe24d',
  wrong: '#ff5d7a',
  wrongFootprint: '#ff5d7a66',
  right: '#3ee6b0',
  plateau: '#c9b6f2',
  pastView: '#ffffff40',
  pastViewOffMap: '#9aa5b8b3',
  currentView: '#ffffff29',
  label: '#10141fd9',
} as const;

/** The colours that follow the theme. */
export interface Theme {
  text: string;
  /** Axes and their numbers. */
  muted: string;
  /** The ground off the map. */
  surround: string;
  fog: string;
}

export const PAPER: Theme = { text: '#1c2230', muted: '#565e6e', surround: '#eceef2', fog: '#cdd2db' };
