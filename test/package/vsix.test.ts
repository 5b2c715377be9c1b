import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import { unzipSync } from 'fflate';
import { packagedExtension } from '../support/packaged';
import { assertScoresClimber, assertShipsOnlyTheProduct, filesIn, newFolder, SERVER_FILE } from './support';

function modulesRequiredBy(code: string): string[] {
  const names: string[] = [];
  simple(parse(code, { ecmaVersion: 'latest' }), {
    CallExpression({ callee, arguments: [name] }: any) {
      if (callee.name === 'require' && /^[^.]/.test(name.value ?? '')) names.push(name.value);
    },
  });
  return names;
}

describe('the .vsix', () => {
  let vsix: string;
  let folder: string;
  const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');

  before(async () => {
    vsix = await packagedExtension();
    const unpacked = newFolder('vsix');
    for (const [name, bytes] of Object.entries(unzipSync(fs.readFileSync(vsix)))) {
      fs.mkdirSync(path.dirname(path.join(unpacked, name)), { recursive: true });
      fs.writeFileSync(path.join(unpacked, name), bytes);
    }
    folder = path.join(unpacked, 'extension');
  });

  it('is at most 35 MB', () => {
    assert.ok(fs.statSync(vsix).size <= 35_000_000);
  });

  it('holds the product, and no sources, tests, source maps or best known solver', () => {
    assertShipsOnlyTheProduct(folder);
  });

  it("holds none of the competition's server, and says so where it is asked for", () => {
    const files = filesIn(folder);
    const isServerCode = (name: string) =>
      name.endsWith('.js') &&
      /^\/\/ (src\/server|node_modules\/(fastify|pg|pg-boss|@electric-sql))\//m.test(read(name));
    assert.match(read('dist/cli.js'), /^\/\/ src\/cli\/serve\.ts$/m);
    assert.deepEqual(
      files.filter((name) => SERVER_FILE.test(name) || isServerCode(name)),
      [],
    );
    const { status, stderr } = spawnSync(process.execPath, [path.join(folder, 'dist', 'cli.js'), 'serve', 'site']);
    assert.equal(status, 2);
    assert.match(String(stderr), /not part of the VS Code extension/);
  });

  it('holds every file that its manifest names', () => {
    const named = read('package.json').match(/(?<="(\.\/)?)(dist|docs|examples|media|resources)\/[\w./-]+(?=")/g)!;
    assert.ok(named.includes('dist/extension.js') && named.includes('media/icon.png'));
    for (const name of named) assert.ok(fs.existsSync(path.join(folder, name)), name);
  });

  it('holds the licence of the compiler, its C library and each bundled package', () => {
    const notices = read('dist/THIRD-PARTY-LICENSES.txt');
    for (const name of ['LLVM', 'wasi-libc', 'musl']) assert.ok(notices.includes(name), name);
    for (const name of ['seedrandom', 'simplex-noise', 'preact', 'three', 'zod', 'fflate']) {
      assert.match(notices, new RegExp(`^${name} [\\d.]+ \\(.+\\)\\n[^=]*?Copyright`, 'mi'));
    }
  });

  it('has a page in the Extensions view with no link that would be dead there', () => {
    assert.match(read('readme.md'), /Evaluate Solver/);
    assert.doesNotMatch(read('readme.md'), /\]\((?!https:)/);
  });

  it('needs no package and no network module', () => {
    const code = filesIn(folder).filter((name) => /^dist\/(?!webview\/).*\.js$/.test(name));
    const required = new Set(code.flatMap((name) => modulesRequiredBy(read(name))));
    assert.ok(required.has('vscode') && required.has('node:fs'));
    const isOffline = (name: string) => isBuiltin(name) && !/^(node:)?(https?|http2|net|tls|dgram|dns)$/.test(name);
    assert.deepEqual(
      [...required].filter((name) => name !== 'vscode' && !isOffline(name)),
      [],
    );
  });

  it('scores a C solver with no network, and no compiler on PATH', () => {
    const command = [
      process.execPath,
      '--require',
      require.resolve('./offline.js'),
      path.join(folder, 'dist', 'cli.js'),
    ];
    assertScoresClimber(command, { env: { ...process.env, PATH: '' } });
  });
});
