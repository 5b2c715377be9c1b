import { findNodeAtLocation, type JSONPath, type Node } from 'jsonc-parser';

/** No more than this many are told. */
export const MAX_MISTAKES = 20;

/** A stretch of the file's text. */
export interface Span {
  offset: number;
  length: number;
}

export interface FileMistake extends Span {
  message: string;
  /** Text that would mend the mistake in place of the span. */
  replacement?: string;
}

/** Thrown where settings that are each valid don't go together, or name a file that can't be used. */
export class SettingError extends Error {
  constructor(
    readonly path: JSONPath,
    message: string,
  ) {
    super(message);
  }
}

/** The value at `path`, or the nearest one around it where the file leaves it out. */
export function nodeNear(root: Node, path: JSONPath): Node {
  return findNodeAtLocation(root, path) ?? nodeNear(root, path.slice(0, -1));
}

/** A list or an object is marked by its name or its opening bracket, since it may fill the screen. */
export function spanOf(node: Node): Span {
  if (!node.children) return { offset: node.offset, length: node.length };
  return node.parent?.type === 'property' ? keySpanOf(node) : { offset: node.offset, length: 1 };
}

export function keySpanOf(value: Node): Span {
  return spanOf(value.parent!.children![0]);
}

/** The user's text, short enough for a message and on one line. */
export function quoted(word: string): string {
  return JSON.stringify(word.length > 60 ? `${word.slice(0, 60)}…` : word);
}
