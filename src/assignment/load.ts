// Import this module on demand: the schema's library is slow to load, and most runs have no assignment file.
import { findNodeAtLocation, getNodeValue, type Node } from 'jsonc-parser';
import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { decodeText, lineAt, normalizeText } from '../text';
import { UserError } from '../userError';
import { type Assignment, FILE_VERSION } from './assignment';
import { describeIssues } from './file/issues';
import { MAX_MISTAKES, type FileMistake, nodeNear, SettingError, spanOf } from './file/mistake';
import { readFileWithin } from './file/readFile';
import { resolveAssignment } from './file/resolve';
import { fileSchema } from './file/schema';
import { readJson } from './file/syntax';

/** Lines and columns count from 1, and the end is just past the last character. */
export interface AssignmentProblem {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
  /** The nearest valid word, as text to put in place of the marked one. */
  replacement?: string;
}

/** Either an assignment or at least one problem. */
export interface ParsedAssignment {
  assignment?: Assignment;
  problems: AssignmentProblem[];
}

const MAX_MEGABYTES = 1;
/** Three characters beyond ASCII in a row, or one accented letter of UTF-8 read as two. */
const GARBLED_TEXT = /"[^"\n]*?(\P{ASCII}{3}|[ÂÃ][\xa0-\xbf])/u;

/** Reads the text of a mountain.json. Its pictures are looked for from `folder`. */
export async function parseAssignment(source: string, folder: string): Promise<ParsedAssignment> {
  const text = normalizeText(source);
  const json = readJson(text);
  const result = 'root' in json ? await interpret(json.root, folder) : [json.mistake];
  if (!Array.isArray(result)) return { assignment: result, problems: [] };
  const first = result.sort((a, b) => a.offset - b.offset).slice(0, MAX_MISTAKES);
  return { problems: first.map((mistake) => locate(mistake, text)) };
}

/** Rejects with a UserError that has a line for each problem. */
export async function loadAssignment(file: string): Promise<Assignment> {
  const text = decodeAssignment(await readFileWithin(file, MAX_MEGABYTES), file);
  const { assignment, problems } = await parseAssignment(text, path.dirname(file));
  if (assignment) return assignment;
  throw new UserError(problems.map(({ line, column, message }) => `${file}:${line}:${column}: ${message}`).join('\n'));
}

/** A file that is not Unicode is taken for Windows-1252, unless its quoted text then looks like no Western language. */
function decodeAssignment(bytes: Buffer, file: string): string {
  const text = decodeText(bytes);
  const isUnicode = isUtf8(bytes) || bytes.includes(0);
  const garbled = isUnicode ? -1 : text.search(GARBLED_TEXT);
  if (garbled < 0) return text;
  throw new UserError(
    `${file}:${lineAt(text, garbled)}: The encoding of this text is unclear. Save the file as UTF-8.`,
  );
}

async function interpret(root: Node, folder: string): Promise<Assignment | FileMistake[]> {
  const version = findNodeAtLocation(root, ['version']);
  if (version && version.value !== FILE_VERSION) return [wrongVersion(version)];
  const { data, error } = fileSchema.safeParse(getNodeValue(root));
  if (error) return describeIssues(error.issues, root);
  try {
    return await resolveAssignment(data, folder);
  } catch (cause) {
    if (!(cause instanceof SettingError)) throw cause;
    return [{ ...spanOf(nodeNear(root, cause.path)), message: cause.message }];
  }
}

/** Told alone, since a newer file's settings would all look like mistakes. */
function wrongVersion(version: Node): FileMistake {
  const message =
    Number.isInteger(version.value) && version.value > FILE_VERSION
      ? `This file is of version ${version.value}, and this release reads version ${FILE_VERSION}. Update The Mountain.`
      : `"version" is that of the file's format, and must be the number ${FILE_VERSION}.`;
  return { ...spanOf(version), message };
}

function locate({ offset, length, ...words }: FileMistake, text: string): AssignmentProblem {
  const columnAt = (index: number): number => index - text.slice(0, index).lastIndexOf('\n');
  const end = offset + length;
  return {
    line: lineAt(text, offset),
    column: columnAt(offset),
    endLine: lineAt(text, end),
    endColumn: columnAt(end),
    ...words,
  };
}
