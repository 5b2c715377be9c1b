// Makes dist/toolchain/: clang as WebAssembly, and the part of its file system that C solvers need.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const v8 = require('node:v8');
const { zipSync } = require('fflate');
const { parseTar } = require('nanotar');
const { adaptHeader, namesIn, withoutHostMembers } = require('./library');
const { patchCompiler } = require('./patchCompiler');

const CLANG = path.join(__dirname, '..', 'node_modules', '@yowasp', 'clang');
const OUT = path.join(__dirname, '..', 'dist', 'toolchain');

const C_HEADER = /^include\/(wasm32-wasip1\/.*|(__)?(std|float|limits|inttypes|iso646|tgmath)\w*)\.h$/;
const LIBRARY = /\/(libc|libc-printscan-long-double|libwasi-emulated-signal|libclang_rt\.builtins)\.a$/;
/** Linux has these, and solvers include them out of habit. Here they declare nothing. */
const EMPTY_HEADERS = ['sys/wait.h', 'sys/cdefs.h', 'sys/ipc.h', 'sys/shm.h', 'termios.h', 'pwd.h', 'netdb.h', 'omp.h'];

const read = (name) => fs.readFileSync(path.join(__dirname, name));
const SOURCES = fs
  .readdirSync(__dirname, { recursive: true })
  .map((name) => name.replaceAll(path.sep, '/'))
  .filter((name) => /\.(c|h|js)$/.test(name))
  .sort();

/** Compiles NAME.c, with the headers beside it. */
async function compile(runClang, source) {
  const { dir, base, name } = path.posix.parse(source);
  const beside = SOURCES.filter((other) => path.posix.parse(other).dir === dir);
  const inputs = Object.fromEntries(beside.map((other) => [path.posix.basename(other), read(other)]));
  const flags = ['-O2', '-fno-builtin', '-D_WASI_EMULATED_PROCESS_CLOCKS', '-Wall', '-Wno-unused-but-set-variable'];
  return (await runClang(['clang', ...flags, '-c', base], inputs))[`${name}.o`];
}

async function buildSysroot() {
  // clang compiles only a few files here, which does not repay checking or optimising all of it.
  v8.setFlagsFromString('--wasm-lazy-validation --liftoff-only');
  const { runClang, runLLVM } = await import('@yowasp/clang');
  await runLLVM(null, {}, { fetchProgress() {} });
  const files = {};
  for (const { name, data } of parseTar(fs.readFileSync(path.join(CLANG, 'gen', 'llvm-resources.tar')))) {
    if (C_HEADER.test(name)) files[name] = name.includes('wasip1') ? adaptHeader(data) : data;
    if (LIBRARY.test(name)) files[`lib/${path.posix.basename(name)}`] = data;
  }

  for (const name of EMPTY_HEADERS) files[`course/${name}`] = new Uint8Array();

  const libc = Buffer.from(files['lib/libc.a']);
  files['lib/libc.a'] = withoutHostMembers(libc);

  for (const source of SOURCES) {
    if (source.endsWith('.c')) files[`lib/${source.replace(/c$/, 'o')}`] = await compile(runClang, source);
    if (source.startsWith('include/')) files[source.replace('include', 'course')] = read(source);
  }
  return { zip: zipSync(files, { level: 0 }), libraryNames: namesIn(libc) };
}

async function buildToolchain() {
  const inputs = Buffer.concat([...SOURCES.map(read), fs.readFileSync(path.join(CLANG, 'package.json'))]);
  const digest = createHash('sha256').update(inputs).digest('hex');
  const stamp = path.join(OUT, 'digest.txt');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === digest) return;
  fs.mkdirSync(OUT, { recursive: true });
  fs.writeFileSync(
    path.join(OUT, 'llvm.wasm'),
    patchCompiler(fs.readFileSync(path.join(CLANG, 'gen', 'llvm.core.wasm'))),
  );
  const { zip, libraryNames } = await buildSysroot();
  fs.writeFileSync(path.join(OUT, 'sysroot.zip'), zip);
  fs.writeFileSync(path.join(OUT, 'library-names.txt'), libraryNames.join('\n'));
  fs.writeFileSync(stamp, digest);
}

module.exports = { buildToolchain };
