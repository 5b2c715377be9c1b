// Finding the same student in two lists.
import { groupBy } from './groupBy';

export interface MatchRule<Left, Right> {
  left(value: Left): (string | undefined)[];
  right(value: Right): (string | undefined)[];
  unless?(left: Left, right: Right): boolean;
}

/** Tries the rules in order. A pair must share a key, and neither may share one with anybody else who is left. */
export function matchUp<Left, Right>(
  lefts: readonly Left[],
  rights: readonly Right[],
  rules: readonly MatchRule<Left, Right>[],
): Map<Left, { match: Right; rule: MatchRule<Left, Right> }> {
  const pairs = new Map<Left, { match: Right; rule: MatchRule<Left, Right> }>();
  const free = new Set(rights);
  for (const rule of rules) {
    const keyed = [...free].flatMap((right) => rule.right(right).flatMap((key) => (key ? [{ key, right }] : [])));
    const byKey = groupBy(keyed, ({ key }) => key);
    const candidates = lefts.flatMap((left) => {
      const found = pairs.has(left) ? [] : rule.left(left).flatMap((key) => byKey.get(key ?? '') ?? []);
      const distinct = [...new Set(found.map(({ right }) => right))].filter((right) => !rule.unless?.(left, right));
      return distinct.map((right) => ({ left, right, isOnly: distinct.length === 1 }));
    });
    for (const [right, [{ left, isOnly }, ...rivals]] of groupBy(candidates, ({ right }) => right)) {
      if (!isOnly || rivals.length > 0) continue;
      pairs.set(left, { match: right, rule });
      free.delete(right);
    }
  }
  return pairs;
}

/** Without accents, capitals and punctuation. */
export function wordsOf(name: string): string[] {
  const plain = name.normalize('NFKD').replace(/[\p{M}'’]/gu, '');
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Two spellings of a name share a key: "Sam Lee", "Lee, Sam" and Canvas's "leesam". */
export function nameKeys(name: string): string[] {
  const words = wordsOf(name);
  return words.map((_, index) => [...words.slice(index), ...words.slice(0, index)].join(''));
}

/** The keys that two or more of these names share. */
export function sharedKeys(names: readonly string[], keysOf: (name: string) => string[] = nameKeys): Set<string> {
  const keys = names.flatMap((name) => [...new Set(keysOf(name))]);
  return new Set([...groupBy(keys, (key) => key)].filter(([, same]) => same.length > 1).map(([key]) => key));
}

/** A spreadsheet drops the zeros in front of a number. */
export function identifierKey(identifier: string | undefined): string | undefined {
  return identifier
    ?.normalize('NFKC')
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, '');
}
