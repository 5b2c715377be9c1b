// Small changes to the compiler's own WebAssembly. package.json pins its version, and each fails loudly on another.

/** Lowers the compiler's memory limit from 4 GB to 1 GB, so that a runaway macro can't exhaust the machine. */
function limitMemory(wasm) {
  const memorySection = wasm
    .subarray(0, 1 << 20)
    .toString('hex')
    .match(/^(?:..)*?05070101[89a-f].0.808004/);
  if (!memorySection) throw new Error("The compiler's memory section was not found.");
  wasm[memorySection[0].length / 2 - 1] = 0x01;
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
  const at = wasm.indexOf(choice);
  if (at < 0 || wasm.includes(choice, at + 1))
    throw new Error("The compiler's choice of argument order was not found.");
  wasm.fill(NOP, at, at + choice.length).set(readFlag, at);
}

/**
 * malloc takes 4 MB at a time instead of 64 KB. V8 counts the whole memory anew each time that it grows, and the garbage
 * collections that follow took a third of a build's time.
 */
function growInLargeSteps(wasm) {
  // One i64.const, stored over dlmalloc's page size and granularity.
  const [small, large] = ['42808084808080c000', '428080848080808020'].map((hex) =>
    Buffer.from(`${hex}3702f4fcd6`, 'hex'),
  );
  if (!wasm.includes(small)) throw new Error("The compiler's malloc was not found.");
  for (let at = wasm.indexOf(small); at >= 0; at = wasm.indexOf(small, at)) wasm.set(large, at);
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
  limitMemory(wasm);
  makeArgumentOrderSettable(wasm);
  growInLargeSteps(wasm);
  return exportStackPointer(wasm);
}

module.exports = { patchCompiler };
