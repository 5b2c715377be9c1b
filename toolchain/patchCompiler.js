// Small changes to the compiler's own WebAssembly. package.json pins its version, and each fails loudly on another.

const PAGE_BYTES = 65_536;
/** Enough for nearly every run of a tool. */
const HEAP_BYTES = 16 * 1024 * 1024;

/** LEB128, padded to a length, so that nothing in the file moves. */
function encoded(value, length) {
  return Array.from({ length }, (_, index) => ((value >>> (7 * index)) & 0x7f) | (index < length - 1 ? 0x80 : 0));
}

/**
 * The compiler starts with a heap, as V8 counts the whole memory anew each time that it grows, and then collects
 * garbage. Its limit falls from 4 GB to 1 GB, so that a runaway macro can't exhaust the machine.
 */
function resizeMemory(wasm) {
  const [oldPages, newPages] = [278, 278 + HEAP_BYTES / PAGE_BYTES];
  const section = (pages, limit) => Buffer.from([5, 7, 1, 1, ...encoded(pages, 2), ...encoded(limit, 3)]);
  replaceAll(wasm, section(oldPages, 65_536), section(newPages, 16_384), 1, 'memory section');
  // i32.const __heap_end, in malloc.
  const heapEnd = (pages) => Buffer.from([0x41, ...encoded(pages * PAGE_BYTES, 5)]);
  replaceAll(wasm, heapEnd(oldPages), heapEnd(newPages), 4, 'end of the heap');
}

function replaceAll(wasm, from, to, expected, what) {
  let count = 0;
  for (let at = wasm.indexOf(from); at >= 0; at = wasm.indexOf(from, at + from.length), count++) wasm.set(to, at);
  if (count !== expected) throw new Error(`The compiler's ${what} was found ${count} times, not ${expected}.`);
}

/**
 * clang can evaluate a call's arguments from right to left, as gcc does, but only does so for Microsoft's targets.
 * The choice is one expression in CodeGenFunction::EmitCallArgs. This makes it read the byte at address 0, which
 * src/solver/c/compiler/llvm.ts sets. So the order holds through macros and pointers, with no change to the source.
 */
function makeArgumentOrderSettable(wasm) {
  // LeftToRight = isNotMicrosoft ? Order != ForceRightToLeft : Order == ForceLeftToRight
  const choice = Buffer.from('2006410247 2006410146 2003 1b'.replaceAll(' ', ''), 'hex');
  // i32.const 0, i32.load8_u, i32.eqz
  const readFlag = [0x41, 0x00, 0x2d, 0x00, 0x00, 0x45];
  const NOP = 0x01;
  const patched = [...readFlag, ...Array(choice.length - readFlag.length).fill(NOP)];
  replaceAll(wasm, choice, patched, 1, 'choice of argument order');
}

/** Beyond that heap, malloc takes 4 MB at a time instead of 64 KB. */
function growInLargeSteps(wasm) {
  // One i64.const, stored over dlmalloc's page size and granularity.
  const [small, large] = ['42808084808080c000', '428080848080808020'].map((hex) =>
    Buffer.from(`${hex}3702f4fcd6`, 'hex'),
  );
  replaceAll(wasm, small, large, 2, 'step of malloc');
}

/** The stack pointer is its only global. With it and the memory, an instance can be put back to its start. */
function exportStackPointer(wasm) {
  const [EXPORT_SECTION, GLOBAL] = [7, 3];
  const start = wasm.indexOf('\x02\x06memory\x02\x00\x06_start', 0, 'latin1') - 2;
  if (wasm[start] !== EXPORT_SECTION) throw new Error("The compiler's exports were not found.");
  const end = start + 2 + wasm[start + 1];
  const name = Buffer.from('stackPointer');
  const exports = [wasm[start + 2] + 1, ...wasm.subarray(start + 3, end), name.length, ...name, GLOBAL, 0];
  const section = Buffer.from([EXPORT_SECTION, exports.length, ...exports]);
  return Buffer.concat([wasm.subarray(0, start), section, wasm.subarray(end)]);
}

function patchCompiler(wasm) {
  resizeMemory(wasm);
  makeArgumentOrderSettable(wasm);
  growInLargeSteps(wasm);
  return exportStackPointer(wasm);
}

module.exports = { patchCompiler };
