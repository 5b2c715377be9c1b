import assert from 'node:assert/strict';
import { viewSizeProblem } from '../../../src/solver/c/viewSize';

describe('a VIEW_SIZE that disagrees', () => {
  const lineIn = (file: string, text: string) => viewSizeProblem({ files: { [file]: text } }, 11)?.place?.line;

  it('is excused by a guard, but not in the header itself', () => {
    const guarded = '#ifndef VIEW_SIZE // if need be\n\n  #define VIEW_SIZE 15\n#endif\n';
    assert.deepEqual([lineIn('solver.c', guarded), lineIn('lib/Gradient.h', guarded)], [undefined, 3]);
  });

  it('is found after a comment as long as a source file may be', () => {
    assert.equal(lineIn('solver.c', `/*${'old code;\n'.repeat(100_000)}*/\n#define VIEW_SIZE 15\n`), 100_002);
  });
});
