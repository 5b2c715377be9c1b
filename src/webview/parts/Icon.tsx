import type { VNode } from 'preact';

const CIRCLE = 'M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 0 0 0-12.5z';

/** Strokes on a 16 × 16 square. */
const PATHS = {
  play: 'M4.5 2.75v10.5L13 8z',
  pause: 'M5.5 3v10M10.5 3v10',
  first: 'M4 3v10M12 3.5L7.5 8l4.5 4.5',
  last: 'M12 3v10M4 3.5L8.5 8L4 12.5',
  left: 'M10 3.5L5.5 8l4.5 4.5',
  right: 'M6 3.5L10.5 8L6 12.5',
  back: 'M13.5 8h-11M7 3.5L2.5 8L7 12.5',
  up: 'M8 13V3M4 7l4-4l4 4',
  down: 'M8 3v10M4 9l4 4l4-4',
  collapse: 'M3.5 6L8 10.5L12.5 6',
  expand: 'M3.5 10L8 5.5l4.5 4.5',
  more: 'M3 7.5a.5.5 0 1 0 .01 0M8 7.5a.5.5 0 1 0 .01 0M13 7.5a.5.5 0 1 0 .01 0',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  check: 'M3 8.5l3.5 3.5L13 4.5',
  cross: 'M4 4l8 8M12 4l-8 8',
  endless: 'M8 8C6.5 4.5 2 4.5 2 8s4.5 3.5 6 0s6-3.5 6 0s-4.5 3.5-6 0z',
  hourglass: 'M4 2.5h8L4 13.5h8z',
  bolt: 'M9.5 1.5L3.5 9H8l-1.5 5.5L12.5 7H8z',
  error: `${CIRCLE}M5.75 5.75l4.5 4.5M10.25 5.75l-4.5 4.5`,
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.01',
  info: `${CIRCLE}M8 7.5V11M8 5v.01`,
  success: `${CIRCLE}M5.25 8.25l2 2l3.5-4`,
  partly: `${CIRCLE}M5.25 8h5.5`,
  person: 'M8 2.25a2.75 2.75 0 1 0 0 5.5a2.75 2.75 0 0 0 0-5.5zM2.75 14c.5-5 10-5 10.5 0',
  clock: `${CIRCLE}M8 4.5V8l2.5 1.5`,
  hint: 'M6 11.5C6 9.5 4 9 4 6a4 4 0 0 1 8 0c0 3-2 3.5-2 5.5zM6.5 14h3',
  book: 'M8 4C6.5 2.75 4 2.75 2 3v9.5c2-.25 4.5-.25 6 1c1.5-1.25 4-1.25 6-1V3c-2-.25-4.5-.25-6 1v9.5',
  code: 'M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5',
  diff: 'M8 2.5v7M4.5 6h7M4.5 13h7',
  pin: 'M5 2.5h6M6 2.5V7L4 10h8l-2-3V2.5M8 10v4.5',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9zM10.5 10.5L14 14',
  bug: 'M5 6h6v4a3 3 0 0 1-6 0zM6 6V5a2 2 0 0 1 4 0v1M2 9h3M11 9h3M2.5 5L5 6.5M13.5 5L11 6.5M2.5 13.5L5.3 11.5M13.5 13.5l-2.8-2',
  picture: 'M2 3h12v10H2zM2 11l4-4l3.5 3.5L11 9l3 3',
  table: 'M2 3h12v10H2zM2 6.5h12M6.5 3v10',
  flag: 'M4 14V2.5h8.5l-2 3l2 3H4',
};

export type IconName = keyof typeof PATHS;

/** Decoration only: the text or label beside it says what it means. */
export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
