import assert from 'node:assert/strict';
import path from 'node:path';
import { loadSolver } from '../../../src/solver/load';
import { folderWith } from '../../support/folders';

describe('a solver that is confined to its folder', () => {
  it('gets no file from outside, even one that is open in the editor', async () => {
    const folder = folderWith({
      'ann/sol.c': '#include "own.h"\n#include "../bob/theirs.h"\n',
      'ann/own.h': '',
      'bob/theirs.h': '',
    });
    const root = path.join(folder, 'ann');
    const readBuffer = (file: string) => (file.endsWith('.h') ? 'unsaved' : undefined);
    const { files } = await loadSolver(path.join(root, 'sol.c'), { root, readBuffer });
    assert.deepEqual([Object.keys(files), files['own.h']], [['sol.c', 'own.h'], 'unsaved']);
  });
});
