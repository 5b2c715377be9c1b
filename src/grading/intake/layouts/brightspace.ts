import type { Item } from '../items';
import { asSubmitted, type LayoutReading, matchNames } from './layout';

const NAME = /^(\d+)-\d+ - (.+?) - ((?:(?! - ).)*\d{4}(?:(?! - ).)*)(?: - (.+))?$/s;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const TIME = /(?<!\d)(\d{1,2})[^\d\s]?(\d\d)\s*(?:([ap])\.?m\.?)?$/i;

/** "51001-88012 - First Last - Oct 10, 2025 1022 AM" as a folder, or with " - FILE" after it. */
export async function readBrightspace(items: Item[]): Promise<LayoutReading> {
  const { matches, rest } = matchNames(items, NAME);
  const unread = matches.find(([, match]) => timeOf(match[3]) === undefined)?.[1][3];
  const uploads = matches.map(([item, [, number, name, date, fileName]]) => ({
    name,
    number,
    origin: item.name,
    // Without times, attempts keep their folders, so that two different solvers are reported and not guessed between.
    items: [unread ? { ...item, name: fileName ? `${date} - ${fileName}` : date } : asSubmitted(item, fileName)],
    order: unread ? undefined : timeOf(date),
  }));
  const doubt = `The date "${unread}" can't be read, so it is not known which attempt of a student is the latest.`;
  return { uploads, rest, notes: unread ? [doubt] : [] };
}

/** "Nov 9, 2026 1002 AM", "9 November 2026 10:02" or "2026-11-09 1002". */
function timeOf(text: string): number | undefined {
  const time = TIME.exec(text);
  if (!time) return undefined;
  const date = text.slice(0, time.index).toLowerCase();
  const iso = /(\d{4})-(\d\d)-(\d\d)/.exec(date);
  const year = Number(/\d{4}/.exec(date)?.[0]);
  const month = iso ? Number(iso[2]) - 1 : MONTHS.findIndex((name) => new RegExp(`\\b${name}`).test(date));
  const day = Number(iso?.[3] ?? /(?<!\d)\d{1,2}(?!\d)/.exec(date)?.[0]);
  const half = time[3]?.toLowerCase();
  const hour = half ? (Number(time[1]) % 12) + (half === 'p' ? 12 : 0) : Number(time[1]);
  return month < 0 ? undefined : Date.UTC(year, month, day, hour, Number(time[2])) || undefined;
}
