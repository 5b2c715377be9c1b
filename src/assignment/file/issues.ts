import { findNodeAtLocation, type JSONPath, type Node } from 'jsonc-parser';
import type * as z from 'zod';
import { counted } from '../../numberText';
import { nearestWord, unlikeness } from '../nearestWord';
import { KEY_SEPARATOR } from './fields';
import { keySpanOf, MAX_MISTAKES, type FileMistake, nodeNear, quoted, type Span, spanOf } from './mistake';

type Issue = z.core.$ZodIssue;

/** Beyond this the nearest word is a poor guess, so the message lists them all. */
const FAR_OFF = 0.5;

/** Puts what the schema found into words, each at its place in the file. */
export function describeIssues(issues: Issue[], root: Node, within: JSONPath = []): FileMistake[] {
  const first = issues.slice(0, MAX_MISTAKES);
  const pathOf = (issue: Issue): JSONPath => [...within, ...issue.path] as JSONPath;
  const misspeltIn = first.filter(({ code }) => code === 'unrecognized_keys').map((issue) => String(pathOf(issue)));
  // A misspelt setting also makes the right one missing, which is the same mistake.
  const isEcho = (path: JSONPath): boolean =>
    !findNodeAtLocation(root, path) && misspeltIn.includes(String(path.slice(0, -1)));
  return first.flatMap((issue) => (isEcho(pathOf(issue)) ? [] : describeIssue(issue, root, pathOf(issue))));
}

function describeIssue(issue: Issue, root: Node, path: JSONPath): FileMistake[] {
  const node = findNodeAtLocation(root, path);
  const words = validWords(issue);
  const expected = words ? `one of: ${words.join(', ')}` : issue.message;
  if (!node) return [describeMissing(nodeNear(root, path), path, expected, words)];
  if (issue.code === 'unrecognized_keys') {
    const known = issue.message.split(KEY_SEPARATOR);
    const keySpan = (key: string): Span => keySpanOf(nodeNear(node, [key]));
    return issue.keys.slice(0, MAX_MISTAKES).map((key) => unknownWord(keySpan(key), key, 'a setting here', known));
  }
  if (words && node.type === 'string') return [unknownWord(spanOf(node), node.value, choiceOf(path), words)];
  const meant = issue.code === 'invalid_union' ? issue.errors.find(hasRightType) : undefined;
  if (meant) return describeIssues(meant, root, path);
  return [{ ...spanOf(node), message: `${nameOf(path)} must be ${expected}, but it is ${describeValue(node)}.` }];
}

/** Where another key has one of the missing key's words, as in { "type": "hills" }, that key is the mistake. */
function describeMissing(parent: Node, path: JSONPath, expected: string, words: string[] = []): FileMistake {
  const misnamed = parent.children?.find(({ children }) => words.includes(children?.[1].value))?.children?.[0];
  if (misnamed) return unknownWord(spanOf(misnamed), misnamed.value, 'a setting here', [String(path.at(-1))]);
  return { ...spanOf(parent), message: `${nameOf(path)} is missing here. It must be ${expected}.` };
}

function validWords(issue: Issue): string[] | undefined {
  if (issue.code === 'invalid_value') return issue.values.map(String);
  return 'options' in issue ? issue.options?.map(String) : undefined;
}

/** Where a setting has several forms, the one that was meant is the one of the value's type. */
function hasRightType(issues: Issue[]): boolean {
  return !issues.some((issue) => issue.code === 'invalid_type' && issue.expected !== 'int' && issue.path.length === 0);
}

function unknownWord(span: Span, word: string, what: string, valid: string[]): FileMistake {
  const nearest = nearestWord(word, valid);
  const choices =
    valid.length > 1 && unlikeness(word, nearest) > FAR_OFF ? ` The choices are: ${valid.join(', ')}.` : '';
  const message = `${quoted(word)} is not ${what}. Did you mean "${nearest}"?${choices}`;
  return { ...span, message, replacement: `"${nearest}"` };
}

function choiceOf(path: JSONPath): string {
  const key = path.findLast((segment) => typeof segment === 'string');
  return key === 'step' || key === 'profile' || key === 'platform' ? `a ${key}` : `a choice for "${key}"`;
}

function nameOf(path: JSONPath): string {
  const last = path.at(-1);
  if (last === undefined) return 'The file';
  return typeof last === 'number' ? `Item ${last + 1} of ${nameOf(path.slice(0, -1))}` : `"${last}"`;
}

function describeValue({ type, value, children = [] }: Node): string {
  if (type === 'array') return `a list of ${counted(children.length, 'item')}`;
  if (type === 'object') return 'settings in { }';
  return type === 'string' ? `the text ${quoted(value)}` : String(value);
}
