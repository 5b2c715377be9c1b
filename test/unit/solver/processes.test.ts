import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { killProcessTree } from '../../../src/solver/processes';
import { folderWith } from '../../support/folders';

describe('ending a process on Windows', () => {
  it("uses the system's own taskkill, here a stand-in", function () {
    const { platform, env } = process;
    if (platform === 'win32') this.skip();
    const root = folderWith({ 'System32/taskkill.exe': '#!/bin/sh\necho "$@" > "$0.txt"\n' });
    const taskkill = path.join(root, 'System32', 'taskkill.exe');
    fs.chmodSync(taskkill, 0o755);
    Object.defineProperties(process, { platform: { value: 'win32' }, env: { value: { ...env, SystemRoot: root } } });
    try {
      killProcessTree(99_999_999);
    } finally {
      Object.defineProperties(process, { platform: { value: platform }, env: { value: env } });
    }
    assert.equal(fs.readFileSync(`${taskkill}.txt`, 'utf8'), '/pid 99999999 /t /f\n');
  });
});
