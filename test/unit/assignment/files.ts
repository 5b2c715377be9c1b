import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseAssignment } from '../../../src/assignment/load';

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

/** Call it in a `describe`: the folder lasts as long as its tests. */
export function useFolder() {
  const folder = {
    path: '',
    write(name: string, content: string | Uint8Array) {
      const file = path.join(folder.path, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, content);
      return file;
    },
  };
  before(() => (folder.path = fs.mkdtempSync(path.join(os.tmpdir(), 'mountain année '))));
  after(() => fs.rmSync(folder.path, { recursive: true }));
  return folder;
}
