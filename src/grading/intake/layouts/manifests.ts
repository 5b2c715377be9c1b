// The layouts that have a folder for each submission, and a file that says whose it is.
import { decodeText } from '../../../text';
import { messageOf, UserError } from '../../../userError';
import { headingKey, MAX_TABLE_BYTES, readTable } from '../../tables/readTable';
import { unguard } from '../../tables/writeCsv';
import { type FileItem, type Item, readWhole } from '../items';
import { INTAKE_LIMITS, megabytes } from '../limits';
import { asSubmitted, type LayoutReading, type Upload } from './layout';

type Owner = Omit<Upload, 'items'>;

interface GradescopeSubmission {
  ':submitters'?: { ':name'?: unknown; ':sid'?: unknown; ':email'?: unknown }[];
  ':created_at'?: unknown;
}

export function readGradescope(items: Item[]): Promise<LayoutReading> {
  return readListed(items, 'submission_metadata.yml', async (file) => {
    const submissions = Object.entries(await parseMetadata(file));
    return submissions.flatMap(([origin, submission]) => {
      const submitters = submission?.[':submitters'];
      const time = Date.parse(textOf(submission?.[':created_at'])?.replace(/\.\d+/, '') ?? '');
      return (Array.isArray(submitters) ? submitters : []).map((submitter) => {
        const [name, number, email] = ([':name', ':sid', ':email'] as const).map((key) => textOf(submitter?.[key]));
        return { name: name ?? email ?? origin, number: number ?? email, email, origin, order: time || undefined };
      });
    });
  });
}

/** The download of the competition site. A lecturer can write such a list too. */
export function readSiteEntries(items: Item[]): Promise<LayoutReading> {
  return readListed(items, 'entries.csv', async (file) => {
    const isHeadingRow = (cells: string[]): boolean =>
      ['folder', 'name'].every((key) => cells.map(headingKey).includes(key));
    const table = file.size > MAX_TABLE_BYTES ? undefined : readTable(await readWhole(file), file.name, isHeadingRow);
    const keys = table?.headings.map(headingKey) ?? [];
    return (table?.rows ?? []).map(({ cells }) => {
      const cell = (key: string): string | undefined => textOf(unguard(cells[keys.indexOf(key)] ?? ''));
      const [origin = '', email] = [cell('folder'), cell('email')];
      return { name: cell('name') ?? origin, number: cell('number') ?? email, email, origin };
    });
  });
}

async function readListed(
  items: Item[],
  listName: string,
  ownersIn: (file: FileItem) => Promise<Owner[]>,
): Promise<LayoutReading> {
  const uploads: Upload[] = [];
  const used = new Set<Item | undefined>();
  const byName = new Map(items.map((item) => [item.name, item]));
  for (const list of items) {
    if (list.kind !== 'file' || list.name.toLowerCase() !== listName) continue;
    for (const owner of await ownersIn(list)) {
      const item = byName.get(owner.origin);
      uploads.push({ ...owner, items: item ? [asSubmitted(item)] : [] });
      used.add(list).add(item);
    }
  }
  return { uploads, rest: items.filter((item) => !used.has(item)) };
}

async function parseMetadata(file: FileItem): Promise<Record<string, GradescopeSubmission | null>> {
  const limit = INTAKE_LIMITS.unpackedBytes;
  if (file.size > limit) throw new UserError(`${file.name} is larger than the limit of ${megabytes(limit)}.`);
  const { parse } = await import('yaml');
  try {
    // With the failsafe schema every value stays text, so the number 007 keeps its zeros.
    const options = { schema: 'failsafe', logLevel: 'error', uniqueKeys: false, maxAliasCount: 100_000 } as const;
    return Object(parse(decodeText(await readWhole(file)), options));
  } catch (error) {
    throw new UserError(`${file.name} says whose each submission is, but it can't be read: ${messageOf(error)}`);
  }
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && !/^(~|null)?$/.test(value) ? value : undefined;
}
