// Makes dist/toolchain/: clang as WebAssembly, and the part of its file system that C solvers need.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { zipSync } = require('fflate');
const { parseTar } = require('nanotar');

const CLANG = path.join(__dirname, '..', 'node_modules', '@yowasp', 'clang');
const OUT = path.join(__dirname, '..', 'dist', 'toolchain');

const C_HEADER = /^include\/(wasm32-wasip1\/.*|(__)?(std|float|limits|inttypes|iso646|tgmath)\w*)\.h$/;
const LIBRARY = /\/(libc|libc-printscan-long-double|libwasi-emulated-signal|libclang_rt\.builtins)\.a$/;
/** Left out of the C library, so that the engine supplies their functions. */
const HOST_MEMBERS = ['rand', 'random', 'assert', 'abort'].map((name) => `${name}.c.obj/`);
const ARCHIVE = { signatureBytes: 8, headerBytes: 60, index: '/' };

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

/** Lowers the compiler's own memory limit from 4 GB to 1 GB, so that a runaway macro can't exhaust the machine. */
function limitMemory(wasm) {
  const memorySection = wasm
    .subarray(0, 1 << 20)
    .toString('hex')
    .match(/^(?:..)*?05070101[89a-f].0.808004/);
  if (!memorySection) throw new Error("The compiler's memory section was not found.");
  wasm[memorySection[0].length / 2 - 1] = 0x01;
  return wasm;
}

/** Also drops the archive's index, whose offsets would be wrong, and which the linker does not need. */
function withoutHostMembers(archive) {
  const kept = [archive.subarray(0, ARCHIVE.signatureBytes)];
  const unwanted = new Set([ARCHIVE.index, ...HOST_MEMBERS]);
  for (let at = ARCHIVE.signatureBytes, end; at < archive.length; at = end) {
    const header = archive.toString('latin1', at, at + ARCHIVE.headerBytes);
    const size = Number(header.slice(48, 58));
    end = at + ARCHIVE.headerBytes + size + (size % 2);
    if (!unwanted.delete(header.slice(0, 16).trim())) kept.push(archive.subarray(at, end));
  }
  if (unwanted.size > 0) throw new Error(`The C library has no member ${[...unwanted].join(', ')}.`);
  return Buffer.concat(kept);
}

async function buildSysroot() {
  const { runClang, runLLVM } = await import('@yowasp/clang');
  await runLLVM(null, {}, { fetchProgress() {} });
  const files = {};
  for (const { name, data } of parseTar(fs.readFileSync(path.join(CLANG, 'gen', 'llvm-resources.tar')))) {
    if (C_HEADER.test(name)) files[name] = data;
    if (LIBRARY.test(name)) files[`lib/${path.posix.basename(name)}`] = data;
  }

  files['lib/libc.a'] = withoutHostMembers(Buffer.from(files['lib/libc.a']));

  for (const source of SOURCES) {
    if (source.endsWith('.c')) files[`lib/${source.replace(/c$/, 'o')}`] = await compile(runClang, source);
    if (source.startsWith('include/')) files[source.replace('include', 'course')] = read(source);
  }
  return zipSync(files, { level: 0 });
}

async function buildToolchain() {
  const inputs = Buffer.concat([...SOURCES.map(read), fs.readFileSync(path.join(CLANG, 'package.json'))]);
  const digest = createHash('sha256').update(inputs).digest('hex');
  const stamp = path.join(OUT, 'digest.txt');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === digest) return;
  fs.mkdirSync(OUT, { recursive: true });
  fs.writeFileSync(
    path.join(OUT, 'llvm.wasm'),
    limitMemory(fs.readFileSync(path.join(CLANG, 'gen', 'llvm.core.wasm'))),
  );
  fs.writeFileSync(path.join(OUT, 'sysroot.zip'), await buildSysroot());
  fs.writeFileSync(stamp, digest);
}

module.exports = { buildToolchain };
