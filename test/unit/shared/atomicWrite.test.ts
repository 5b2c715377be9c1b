import assert from 'node:assert/strict';
import fs from 'node:fs/promises';
import path from 'node:path';
import { writeAtomically } from '../../../src/atomicWrite';
import { folderWith } from '../../support/folders';

describe('replacing a file that is in use, as on Windows', () => {
  const { rename } = fs;
  afterEach(() => (fs.rename = rename));

  async function writeAfter(refusals: number) {
    const busy = Object.assign(new Error('in use'), { code: 'EPERM' });
    fs.rename = (from, to) => (refusals-- > 0 ? Promise.reject(busy) : rename(from, to));
    const folder = folderWith({ file: 'old' });
    const file = path.join(folder, 'file');
    const failure = await writeAtomically(file, 'new').catch((error) => error.message);
    return [failure, await fs.readFile(file, 'utf8'), await fs.readdir(folder)];
  }

  it('waits for a short use to end', async () => {
    assert.deepEqual(await writeAfter(2), [undefined, 'new', ['file']]);
  });

  it('gives up on a long one, and leaves the file as it was', async () => {
    assert.deepEqual(await writeAfter(Infinity), ['in use', 'old', ['file']]);
  });
});
