import type { Item } from '../items';

/** One file or folder of a download, with what its name or the platform's list says about it. */
export interface Upload {
  name: string;
  /** What the platform knows the student by. */
  number?: string;
  email?: string;
  late?: boolean;
  /** Its name in the download. */
  origin: string;
  /** Under the names that the student gave them. */
  items: Item[];
  /** Higher for a later attempt. Uploads of one student with the same order were handed in together. */
  order?: number;
  /** The name by which the platform gives a feedback page to this student. */
  feedbackName?: string;
}

export interface LayoutReading {
  uploads: Upload[];
  /** The items that the layout does not explain. */
  rest: Item[];
  /** Sentences about what was unclear. */
  notes?: string[];
}

export interface LayoutContext {
  /** The lecturer has named this layout, so the names need not prove it. */
  isChosen: boolean;
  /** Of the folder or archive that holds the items. */
  folderName: string;
  /** The numbers of the students who were graded earlier. */
  knownNumbers: ReadonlySet<string>;
}

export type LayoutReader = (items: Item[], context: LayoutContext) => Promise<LayoutReading>;

/** Splits items into those whose names match, and the rest. */
export function matchNames(items: Item[], pattern: RegExp): { matches: [Item, RegExpExecArray][]; rest: Item[] } {
  const matches: [Item, RegExpExecArray][] = [];
  const rest: Item[] = [];
  for (const item of items) {
    const match = pattern.exec(item.name);
    if (match) matches.push([item, match]);
    else rest.push(item);
  }
  return { matches, rest };
}

/** A folder that stands for a student is no part of the paths in their submission. */
export function asSubmitted(item: Item, fileName?: string): Item {
  return { ...item, name: fileName || (item.kind === 'folder' ? '' : item.name) };
}

/** The longest start that all the texts share and that ends with `separator`. */
export function sharedPrefix(texts: string[], separator: string): string {
  const parts = texts[0].split(separator).slice(0, -1);
  const prefixes = parts.map((_, index) => parts.slice(0, index + 1).join(separator) + separator);
  return prefixes.findLast((prefix) => texts.every((text) => text.startsWith(prefix) && text !== prefix)) ?? '';
}
