const esbuild = require('esbuild');
const fs = require('node:fs');
const path = require('node:path');
const { isUpToDate, writeStamp } = require('./scripts/lib/buildStamp');
const { writeLicences } = require('./scripts/lib/licences');
const { runScript } = require('./scripts/lib/programs');
const { buildToolchain } = require('./toolchain/build');

/** @vscode/debugadapter can also listen on a port. Nothing here asks it to, and the extension has no network module. */
const withoutDebugServer = {
  name: 'without-debug-server',
  setup: (bundler) => bundler.onLoad({ filter: /runDebugAdapter\.js$/ }, () => ({ contents: '' })),
};

const node = {
  entryPoints: {
    extension: 'src/extension.ts',
    cli: 'src/cli/main.ts',
    'run-worker': 'src/evaluation/worker/main.ts',
    'debug-worker': 'src/debug/worker.ts',
    'picture-worker': 'src/grading/pictureWorkerMain.ts',
    'compiler-worker': 'src/solver/c/compiler/main.ts',
  },
  outdir: 'dist',
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // jsonc-parser's UMD build hides its requires from bundlers.
  mainFields: ['module', 'main'],
  plugins: [withoutDebugServer],
};

// The competition's site, which the .vsix leaves out. server.js is beside cli.js, so that `packageFile` works in both.
const PGLITE = require.resolve('@electric-sql/pglite');
const server = {
  ...node,
  entryPoints: [
    { in: 'src/server/index.ts', out: 'server' },
    { in: 'src/server/database/embeddedThread.ts', out: 'server/database-worker' },
    ...['pglite.wasm', 'pglite.data', 'initdb.wasm'].map((name) => ({
      in: path.join(path.dirname(PGLITE), name),
      out: `server/${path.parse(name).name}`,
    })),
  ],
  loader: { '.wasm': 'copy', '.data': 'copy' },
  // Its CommonJS build finds those three files beside the bundle.
  alias: { '@electric-sql/pglite': PGLITE },
  external: ['pg-native'],
};

const webview = {
  entryPoints: { main: 'src/webview/main.tsx', style: 'media/style.css' },
  outdir: 'dist/webview',
  format: 'esm',
  splitting: true,
  target: 'chrome130',
  minify: true,
};

const BUNDLES = [node, server, webview].map((options) => ({
  ...options,
  bundle: true,
  metafile: true,
  logLevel: 'warning',
}));

/** What shapes the bundles without being in them. */
const SETTINGS = ['esbuild.js', 'package-lock.json', 'tsconfig.json', 'src/webview/tsconfig.json'];

async function build() {
  const startedAt = Date.now();
  const results = await Promise.all(BUNDLES.map((options) => esbuild.build(options)));
  const [inputs, outputs] = ['inputs', 'outputs'].map((kind) =>
    results.flatMap(({ metafile }) => Object.keys(metafile[kind])),
  );
  const licences = writeLicences(inputs);
  writeStamp(
    { inputs: [...SETTINGS, ...inputs, ...licences.inputs], outputs: [...outputs, licences.output] },
    startedAt,
  );
}

/** Prints what the task in .vscode/tasks.json looks for. */
async function watch() {
  let unfinished = 0;
  let unbuilt = BUNDLES.length;
  const setup = (bundler) => {
    let isFirst = true;
    bundler.onStart(() => void (unfinished++ === 0 && console.log('Building…')));
    bundler.onEnd(({ errors }) => {
      for (const { location, text } of errors) {
        console.log(`${location?.file}:${location?.line}:${location?.column + 1}: error: ${text}`);
      }
      if (isFirst) unbuilt--;
      isFirst = false;
      if (--unfinished === 0 && unbuilt === 0) console.log('Watching for changes.');
    });
  };
  for (const options of BUNDLES) {
    const plugins = [...(options.plugins ?? []), { name: 'progress', setup }];
    await (await esbuild.context({ ...options, sourcemap: true, logLevel: 'silent', plugins })).watch();
  }
}

runScript(async () => {
  await buildToolchain();
  const isWatching = process.argv.includes('--watch');
  if (!isWatching && isUpToDate()) return;
  fs.rmSync(webview.outdir, { recursive: true, force: true });
  await (isWatching ? watch() : build());
});
