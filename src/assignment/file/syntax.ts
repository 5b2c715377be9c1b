import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { formatCount } from '../../numberText';
import { type FileMistake, quoted, type Span, spanOf } from './mistake';

const MAX_FILE_LENGTH = 250_000;
const MAX_DEPTH = 32;

const TOO_LONG = `This file is too long for an assignment. The limit is ${formatCount(MAX_FILE_LENGTH)} characters.`;

/** Reads JSON with comments. Only the first mistake is told, since the rest usually follow from it. */
export function readJson(text: string): { root: Node } | { mistake: FileMistake } {
  if (text.length > MAX_FILE_LENGTH) return { mistake: { offset: 0, length: 1, message: TOO_LONG } };
  const tooDeep = findTooDeep(text);
  if (tooDeep) return { mistake: { ...tooDeep, message: `Brackets may be nested at most ${MAX_DEPTH} deep.` } };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) return { mistake: describe(errors[0], text) };
  if (!root) {
    return {
      mistake: { offset: 0, length: 0, message: 'The file is empty. The least it can hold is { "version": 1 }.' },
    };
  }
  const mistake = findRepeatedKey(root);
  return mistake ? { mistake } : { root };
}

function* tokensOf(text: string): Generator<Span> {
  const scanner = createScanner(text, true);
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    yield { offset: scanner.getTokenOffset(), length: scanner.getTokenLength() };
  }
}

/** The parser calls itself for each bracket, and would run out of stack. */
function findTooDeep(text: string): Span | undefined {
  const closers: string[] = [];
  for (const token of tokensOf(text)) {
    const character = text[token.offset];
    if (character === closers.at(-1)) closers.pop();
    else if (character === '[' || character === '{') closers.push(character === '[' ? ']' : '}');
    if (closers.length > MAX_DEPTH) return token;
  }
  return undefined;
}

function findRepeatedKey({ type, children = [] }: Node): FileMistake | undefined {
  const seen = new Set<string>();
  for (const child of children) {
    if (type === 'object') {
      const key = child.children![0];
      if (seen.has(key.value)) return { ...spanOf(key), message: `${quoted(key.value)} is set twice. Remove one.` };
      seen.add(key.value);
    }
    const inside = findRepeatedKey(child);
    if (inside) return inside;
  }
  return undefined;
}

const BAD_BACKSLASH = 'A backslash has a special meaning here. Write paths with / instead.';
const BAD_NUMBER = 'This is not a number. Write numbers like 20 or 0.5.';

const MESSAGES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'The name of a setting, in double quotes, should come here.',
  ValueExpected: 'A value should come here.',
  ColonExpected: 'A colon is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'All the settings belong inside one pair of { }, and only comments may follow it.',
  UnexpectedEndOfComment: 'This comment has no closing */.',
  UnexpectedEndOfString: 'This text has no closing double quote.',
  UnexpectedEndOfNumber: BAD_NUMBER,
  InvalidNumberFormat: BAD_NUMBER,
  InvalidUnicode: BAD_BACKSLASH,
  InvalidEscapeCharacter: BAD_BACKSLASH,
  InvalidCharacter: 'This text holds a tab or another control character.',
};

function describe({ error, offset, length }: ParseError, text: string): FileMistake {
  const code = printParseErrorCode(error);
  const token = text.slice(offset, offset + length);
  if (code === 'CommaExpected') return describeMissingComma({ offset, length }, text);
  if (code === 'PropertyNameExpected' && /^\d,\d/.test(text.slice(offset - 2, offset + 1))) {
    return { offset, length, message: "A number can't hold a comma. Write numbers like 1000 or 0.5." };
  }
  return { offset, length, message: MESSAGES[code] ?? describeStrayWord(token) };
}

/** The parser notices at the next word, but the comma belongs after the one before, often a line higher. */
function describeMissingComma(next: Span, text: string): FileMistake {
  const before = [...tokensOf(text.slice(0, next.offset))].at(-1)!;
  if (before.offset + before.length === next.offset && /^\d[-\d]/.test(text.slice(next.offset - 1))) {
    return { ...next, message: 'Write numbers like 20 or 0.5, and ranges of seeds in double quotes, like "0-99".' };
  }
  const closer = text[next.offset];
  if (closer === '}' || closer === ']') return { ...next, message: `This ${closer} doesn't match the open bracket.` };
  return { ...before, message: 'A comma is missing after this.' };
}

function describeStrayWord(word: string): string {
  if (/^[“”„‘’']/.test(word)) return 'Use straight double quotes, like "this".';
  if (/^[\s\u200b]/.test(word)) return 'This is a special space, as word processors make. Type a plain one instead.';
  if (word.startsWith('```')) return 'This line marks code in Markdown. Remove it, and its twin at the end.';
  if (word.startsWith('#')) return 'Start a comment with //.';
  if (/^[-+]?(\.?\d|NaN$|Infinity$)/.test(word)) return BAD_NUMBER;
  if (/^(true|false)$/i.test(word)) return `Write ${word.toLowerCase()} in small letters.`;
  return `${quoted(word)} can't stand here as it is. Names and words need double quotes.`;
}
