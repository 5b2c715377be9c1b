// Two small changes to the compiler's own WebAssembly. package.json pins its version, and each fails loudly on another.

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

function patchCompiler(wasm) {
  limitMemory(wasm);
  makeArgumentOrderSettable(wasm);
  return wasm;
}

module.exports = { patchCompiler };
