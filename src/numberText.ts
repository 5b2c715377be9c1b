/** 19890 → "19,890". Written out because Intl takes tens of milliseconds to start. */
export function formatCount(count: number): string {
  return String(count).replace(/(?<!\.\d*)\B(?=(\d{3})+\b)/g, ',');
}

/** "1 seed", "41 seeds". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** A mean or a height, for people: 23412.678 → "23,412.68". */
export function formatDecimal(value: number): string {
  return twoDecimals(value).replace(/\B(?=(\d{3})+\.)/g, ',');
}

/** For files, and for what must look like C's output. `%0.2f` rounds an exact tie to the even digit, unlike `toFixed`. */
export function twoDecimals(value: number): string {
  const isTie = Number.isInteger(value * 8) && !Number.isInteger(value * 4);
  return (isTie ? (Math.round(value * 50) * 2) / 100 : value).toFixed(2);
}

/** As the course's `print_matrix` and `print_view`: a space after each height, a row a line, then an empty line. */
export function matrixText(heights: Float32Array, width: number): string {
  const rows: string[] = [];
  for (let start = 0; start < heights.length; start += width) {
    rows.push(`${Array.from(heights.subarray(start, start + width), twoDecimals).join(' ')} \n`);
  }
  return `${rows.join('')}\n`;
}
