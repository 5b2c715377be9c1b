import assert from 'node:assert/strict';
import { parseAssignment } from '../../../src/assignment/load';
import { folderWith, writeInto } from '../../support/folders';

const textOf = (file: string | object) => (typeof file === 'string' ? file : JSON.stringify(file));

export async function read(file: string | object, folder = '.') {
  const { assignment, problems } = await parseAssignment(textOf(file), folder);
  assert.deepEqual(problems, []);
  return assignment!;
}

export async function problemsOf(file: string | object, folder = '.') {
  const { assignment, problems } = await parseAssignment(textOf(file), folder);
  assert.equal(assignment, undefined);
  return problems;
}

/** A temporary folder that tests write into as they go. */
export function useFolder() {
  const folder = folderWith();
  return { path: folder, write: (name: string, content: string | Uint8Array) => writeInto(folder, name, content) };
}
