import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { decode } from 'fast-png';
import { mountain } from '../../support/cli';
import { folderWith } from '../../support/folders';

const folder = folderWith({ 'a.c': 'mine', 'notes.txt': '' });
const inFolder = (line: string) => mountain(line.split(' ').filter(Boolean), folder);

describe('mountain landscape', () => {
  it('prints text as print_matrix does', async () => {
    const { stdout } = await inFolder('landscape --seed 27');
    assert.match(stdout, /^((-?\d+\.\d\d ){117}\n){170}\n$/);
    assert.equal(stdout.split('\n')[82].split(' ')[114], '400.00');
  });

  it('writes raw floats', async () => {
    const { bytes } = await inFolder('landscape --seed 0 --format f32');
    assert.equal(createHash('sha256').update(bytes).digest('hex').slice(0, 16), '2ad75e75a72eb4fa');
  });

  it('writes a 16-bit picture', async () => {
    const { width, height, depth } = decode((await inFolder('landscape --seed 27 --format png')).bytes);
    assert.deepEqual([width, height, depth], [117, 170, 16]);
  });

  it('gives JSON', async () => {
    const { peak, heights } = JSON.parse((await inFolder('landscape --seed 27 --json')).stdout);
    assert.equal(heights[peak.y][peak.x], 400);
  });
});

describe('mountain kit', () => {
  it("writes the kit, and keeps the student's own files", async () => {
    const own = folderWith({ 'gradient_sol.c': 'mine' });
    assert.match(
      (await mountain(['kit', own])).stdout,
      /Wrote gradient\.h, gradient\.c.*\nKept your own gradient_sol\.c.*\nBuild it there with: gcc /,
    );
    assert.equal(fs.readFileSync(path.join(own, 'gradient_sol.c'), 'utf8'), 'mine');
  });
});

describe('A mistake on the command line', () => {
  const MISTAKES = {
    '': /mountain eval SOLVER/,
    'evl a.c': /no command "evl"\. Did you mean "eval"/,
    eval: /SOLVER is missing/,
    'eval a.c b.c': /"b\.c" is not expected/,
    'eval missing.c': /There is no file missing\.c/,
    'eval notes.txt': /notes\.txt is not a solver/,
    'eval a.c --sedes 1': /Did you mean --seeds/,
    'eval a.c --seeds': /--seeds needs a value/,
    'eval a.c --seeds 9-1': /goes backwards/,
    'eval a.c --seeds 0-2000000000': /The limit is 5,000,000/,
    'eval a.c --jobs 0': /--jobs can't be "0"/,
    'eval a.c --platform mac': /one of: linux-gcc, linux-clang, windows-mingw/,
    'eval a.c --profile alpin': /Did you mean "alpine"/,
    'eval a.c --assignment none.json': /none\.json/,
    'run a.c': /--seed is missing/,
    'run a.c --seed 1.5': /whole number/,
    'landscape --seed 1 --out a.c': /a\.c was not written/,
  };
  for (const [line, message] of Object.entries(MISTAKES)) {
    it(`"mountain ${line}" names the cause, and ends with 2`, async () => {
      const { status, stdout, stderr } = await inFolder(line);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  it('is one object under --json', async () => {
    assert.deepEqual(JSON.parse((await inFolder('eval missing.c --json')).stdout), {
      formatVersion: 1,
      error: 'There is no file missing.c.',
    });
  });

  it('can be avoided with --help', async () => {
    const { status, stdout } = await inFolder('run --help');
    assert.equal(status, 0);
    assert.match(stdout, /^Usage: mountain run SOLVER --seed N[^]*--png FILE/);
  });
});
