import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { gradientHeader } from '../../../src/solver/c/header';
import { loadSolver } from '../../../src/solver/load';
import { solverWith } from '../../support/c';
import { evaluate, FIXTURES } from '../../support/engine';
import { folderWith } from '../../support/folders';

const STRIDER = `// Café, “quoted”\n${fs.readFileSync(path.join(FIXTURES, 'solvers', 'strider.c'), 'utf8')}`;
const HARNESS =
  '#include "gradient.h"\nvoid generate_view(float v[11][11], int y, int x) {}\nint main() { find_highest_point(); }\n';

async function reportOn(files: Record<string, string | Uint8Array>, name = Object.keys(files)[0]) {
  return evaluate(await loadSolver(path.join(folderWith(files), name)));
}

async function assertIsStrider(...args: Parameters<typeof reportOn>) {
  const { summary, findings } = await reportOn(...args);
  assert.deepEqual([findings, summary.mean], [[], 12.08]);
}

describe('A solver saved', () => {
  const utf16 = Buffer.from(`\uFEFF${STRIDER}`, 'utf16le');
  const FORMS = {
    'with a BOM and CRLF': `\uFEFF${STRIDER.replaceAll('\n', '\r\n')}`,
    'with CR alone': STRIDER.replaceAll('\n', '\r'),
    'as UTF-16': utf16,
    'as big-endian UTF-16': Buffer.from(utf16).swap16(),
    'as UTF-16 without a BOM': utf16.subarray(2),
    'as Windows-1252': Buffer.from(STRIDER.replace('“', '\x93').replace('”', '\x94'), 'latin1'),
  };
  for (const [form, content] of Object.entries(FORMS)) {
    it(`${form} reads the same`, async () => {
      const { files } = await loadSolver(path.join(folderWith({ 'a.c': content }), 'a.c'));
      assert.equal(files['a.c'], STRIDER);
    });
  }

  for (const name of ["Zoë's $(work) & more/my solver; (1).c", '-o.c', '@list.c', '解答/SOLVER.C']) {
    it(`as ${name} runs, and its errors have their place`, async () => {
      await assertIsStrider({ [name]: STRIDER });
      const [{ file, line }] = (await reportOn({ [name]: solverWith('oops') })).findings;
      assert.deepEqual([file, line], [path.basename(name), 3]);
    });
  }
});

describe("A solver's folder", () => {
  it('may spell an include in another letter case, and is told how gcc on Linux needs it', async () => {
    const includes = '"Lib\\Mine.H"\n#include <Math.h>\n#include <sys/time.h>';
    const { summary, findings } = await reportOn({
      'a.c': STRIDER.replace('"gradient.h"', includes).replace('stride = 6;', 'stride = STRIDE;'),
      'lib/mine.h': '#include "../GRADIENT.h"\n#define STRIDE 6\n',
      'gradient.h': gradientHeader(11),
    });
    assert.equal(summary.mean, 12.08);
    assert.deepEqual(
      findings.map(({ code, file, line, hint }) => `${code} ${file}:${line} ${hint}`),
      [
        'gcc-differs a.c:3 Write the name as "lib/mine.h".',
        'gcc-differs a.c:4 Write the name as "math.h".',
        'gcc-differs lib/mine.h:1 Write the name as "../gradient.h".',
      ],
    );
  });

  it("gives the student's own gradient.h", () =>
    assertIsStrider({
      'a.c': STRIDER.replace('stride = 6;', 'stride = MINE;'),
      'gradient.h': `${gradientHeader(11)}#define MINE 6\n`,
    }));

  it('is told where its VIEW_SIZE disagrees', async () => {
    const { findings, runs } = await reportOn({ 'a.c': STRIDER, 'gradient.h': gradientHeader(7) });
    assert.deepEqual([findings[0].code, findings[0].file, runs], ['view-size-mismatch', 'gradient.h', []]);
  });

  it('has a fault in a header reported in that header', async () => {
    const files = {
      'a.c': solverWith('half(0);', '#include "inc/half.h"\n'),
      'inc/half.h': '\nint half(int n) { return 1 / n; }\n',
    };
    const [{ code, file, line }] = (await reportOn(files)).findings;
    assert.deepEqual([code, file, line], ['divide-by-zero', 'inc/half.h', 2]);
  });

  it("leads from the course's gradient.c to the solver beside it", () =>
    assertIsStrider({ 'gradient.c': HARNESS, 'mine.c': STRIDER }));

  it("never has the course's gradient.c compiled, even if it is included", () =>
    assertIsStrider({ 'a.c': STRIDER.replace('gradient.h', 'gradient.c'), 'gradient.c': HARNESS }));

  it('says so where it has no solver, or several', async () => {
    await assert.rejects(reportOn({ 'gradient.c': HARNESS }), /There is no solver beside gradient\.c/);
    await assert.rejects(
      reportOn({ 'gradient.c': HARNESS, 'a.c': STRIDER, 'b.c': STRIDER }),
      /several solvers .*a\.c, b\.c/,
    );
  });

  it("yields to the editor's unsaved text", async () => {
    const file = path.join(folderWith({ 'a.c': 'old' }), 'a.c');
    const { files } = await loadSolver(file, { readBuffer: (name) => (name === file ? STRIDER : undefined) });
    assert.equal(files['a.c'], STRIDER);
  });

  it('has a file past the size limit refused', () =>
    assert.rejects(reportOn({ 'a.c': ' '.repeat(2 ** 20 + 1) }), /larger than 1 MB/));
});
