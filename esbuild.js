const esbuild = require('esbuild');
const fs = require('node:fs');
const { writeLicences } = require('./scripts/lib/licences');
const { buildToolchain } = require('./toolchain/build');

const sourcemap = process.argv.includes('--sourcemap');

const node = {
  entryPoints: {
    extension: 'src/extension.ts',
    cli: 'src/cli/main.ts',
    'run-worker': 'src/evaluation/worker/main.ts',
    'picture-worker': 'src/grading/pictureWorkerMain.ts',
    'compiler-worker': 'src/solver/c/compiler/main.ts',
  },
  outdir: 'dist',
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // jsonc-parser's UMD build hides its requires from bundlers.
  mainFields: ['module', 'main'],
};

const webview = {
  entryPoints: { main: 'src/webview/main.tsx', style: 'media/style.css' },
  outdir: 'dist/webview',
  format: 'esm',
  splitting: true,
  target: 'chrome130',
  minify: true,
};

async function build() {
  fs.rmSync(webview.outdir, { recursive: true, force: true });
  const results = await Promise.all(
    [node, webview].map((options) =>
      esbuild.build({ ...options, bundle: true, metafile: true, sourcemap, logLevel: 'warning' }),
    ),
  );
  writeLicences(results.flatMap((result) => Object.keys(result.metafile.inputs)));
  await buildToolchain();
}

build().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
