import { UserError } from '../userError';
import { formatCount } from '../numberText';

/** The course's `single_run` takes an `int`. */
export const MAX_SEED = 2 ** 31 - 1;
export const MAX_SEED_COUNT = 5_000_000;

export function seedRange(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

export function randomSeed(): number {
  return Math.floor(Math.random() * 1_000_000);
}

type SeedRange = [first: number, last: number];

/** Reads a list such as "0-99,250". */
export function parseSeeds(text: string): number[] {
  const ranges = parseSeedRanges(text);
  const seeds = new Array<number>(countSeeds(ranges));
  let index = 0;
  for (const [first, last] of ranges) for (let seed = first; seed <= last; seed++) seeds[index++] = seed;
  return seeds;
}

/** Checks such a list without writing out its seeds. */
export function parseSeedRanges(text: string): SeedRange[] {
  const ranges = text.split(',').map(parseRange);
  const count = countSeeds(ranges);
  if (count > MAX_SEED_COUNT) {
    throw new UserError(`That is ${formatCount(count)} seeds. The limit is ${formatCount(MAX_SEED_COUNT)}.`);
  }
  return ranges;
}

/** Nobody writes a seed with a 0 in front, and "0-9,999" is more often one range than a range and a seed. */
const WITH_THOUSANDS =
  /(?<!\d)\d{1,3}(,0\d\d)+(,\d{3})?(?!\d)|(?<=^\s*[01]\s*[-–]\s*)(1,\d{3}|\d,500|\d{1,3}(,999)+)(?=\s*$)/;

/** For text that a person typed. A comma separates seeds, so "0-1,000" would silently be seeds 0, 1 and 0. */
export function refuseThousands(text: string): void {
  const number = WITH_THOUSANDS.exec(text)?.[0];
  if (number === undefined) return;
  throw new UserError(
    `A comma separates seeds, so "${number}" is not one number. Write ${number.replaceAll(',', '')}, ` +
      'or put a space after the comma if you mean two seeds.',
  );
}

function countSeeds(ranges: SeedRange[]): number {
  return ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0);
}

function parseRange(text: string): SeedRange {
  const match = /^\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?$/.exec(text);
  if (!match) throw new UserError(`"${text.trim()}" is not a seed or a range. Write seeds like this: 0-99,250`);
  const first = Number(match[1]);
  const last = Number(match[2] ?? match[1]);
  if (last < first) throw new UserError(`The range ${first}-${last} goes backwards. Did you mean ${last}-${first}?`);
  if (last > MAX_SEED) throw new UserError(`Seed ${match[2] ?? match[1]} is too large. The largest is ${MAX_SEED}.`);
  return [first, last];
}

/** The shortest text that `parseSeeds` reads back as the same list. */
export function formatSeeds(seeds: readonly number[]): string {
  const ranges: string[] = [];
  for (let start = 0, end = 0; start < seeds.length; start = ++end) {
    while (seeds[end + 1] === seeds[end] + 1) end++;
    ranges.push(end > start ? `${seeds[start]}-${seeds[end]}` : String(seeds[start]));
  }
  return ranges.join(',');
}
