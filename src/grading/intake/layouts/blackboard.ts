import { decodeText } from '../../../text';
import { type Item, readWhole } from '../items';
import { asSubmitted, type LayoutContext, type LayoutReading, matchNames, sharedPrefix } from './layout';

const NAME = /^(.+?_.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)?$/s;
const MAX_RECEIPT_BYTES = 1024 * 1024;

/** "TITLE_USERNAME_attempt_2026-11-20-22-15-07_FILE", and a receipt that ends in ".txt" after the time. */
export async function readBlackboard(items: Item[], { knownNumbers }: LayoutContext): Promise<LayoutReading> {
  const { matches, rest } = matchNames(items, NAME);
  if (matches.length === 0) return { uploads: [], rest };
  const receipts = new Map<string, { name: string; username: string }>();
  for (const [item, [, start, , fileName]] of matches) {
    const receipt = fileName === undefined && (await readReceipt(item));
    if (receipt && start.endsWith(`_${receipt.username}`)) receipts.set(start, receipt);
  }

  // Both the title and a username can hold "_", so a receipt, an earlier grading or the whole class must show where the title ends.
  const [known] = receipts;
  const starts = matches.map(([, match]) => match[1]);
  const [earlier] = [...knownNumbers]
    .filter((username) => starts[0].endsWith(`_${username}`))
    .sort((a, b) => b.length - a.length);
  const [start, username] = known ? [known[0], known[1].username] : [starts[0], earlier];
  const title = username ? start.slice(0, -username.length) : sharedPrefix(starts, '_');
  const uploads = matches.map(([item, [, start, time, fileName]]) => {
    const number = receipts.get(start)?.username ?? (start.startsWith(title) ? start.slice(title.length) : start);
    return {
      name: receipts.get(start)?.name || number,
      number,
      origin: item.name,
      items: fileName === undefined && item.kind !== 'folder' ? [] : [asSubmitted(item, fileName)],
      order: Number(time.replaceAll('-', '')),
    };
  });
  const doubt = `No receipt gives a student's name, so what follows "${title}" was read as the username.`;
  return { uploads, rest, notes: username ? [] : [doubt] };
}

/** Its first line is "Name: Full Name (username)", in the site's language. */
async function readReceipt(item: Item): Promise<{ name: string; username: string } | undefined> {
  if (item.kind !== 'file' || item.size > MAX_RECEIPT_BYTES) return undefined;
  const [line] = (await readWhole(item).then(decodeText, () => '')).slice(0, 500).split('\n');
  const match = /^[^:]+:(.*)\(([^()]+)\)\s*$/.exec(line);
  return match ? { name: match[1].trim(), username: match[2] } : undefined;
}
