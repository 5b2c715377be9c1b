// Edits to LLVM IR that make arithmetic give what the platform's processor gives.
import type { PlatformTraits } from '../../../terrain/platforms';

const TO_UNSIGNED = /^ {2}(%[\w.]+) = fptoui (float|double) (\S+) to (i8|i16|i32|i64)\b(.*)$/gm;
const SATURATING = /call (i\d+) @llvm\.(fpto[su]i)\.sat\.[\w.]+\((\w+) (%[\w.]+)\)/g;
const TWO_TO_THE_63 = '0x43E0000000000000';

/** LLVM guards each conversion to unsigned with a comparison to one of these: `f32.const` or `f64.const`, 2³² or 2⁶⁴. */
const UNSIGNED_LIMITS = ['430000804f', '430000805f', '44000000000000f041', '44000000000000f043'].map((hex) =>
  Buffer.from(hex, 'hex'),
);

/** Whether an object may convert a float to an unsigned type. */
export function convertsToUnsigned(object: Buffer): boolean {
  return UNSIGNED_LIMITS.some((limit) => object.includes(limit));
}

export function withProcessorArithmetic(ir: string, processor: PlatformTraits['processor']): string {
  return processor === 'arm64' ? fuseMultiplyAdd(ir) : convertThroughSigned(saturateOnlyConstants(ir));
}

/** gcc converts a constant to the nearest integer that fits, and leaves any other value to the processor. */
function saturateOnlyConstants(ir: string): string {
  return ir.replace(SATURATING, '$2 $3 $4 to $1');
}

/** clang marks where it may fuse, and WebAssembly never does. `llvm.fma` becomes a call of the C library's fma. */
function fuseMultiplyAdd(ir: string): string {
  return ir.replace(/@llvm\.fmuladd\.(f32|f64)\(/g, '@llvm.fma.$1(');
}

/** x86-64 can only convert to a signed integer, so a negative float wraps around. WebAssembly would give 0. */
function convertThroughSigned(ir: string): string {
  let count = 0;
  return ir.replace(TO_UNSIGNED, (_, result: string, from: string, value: string, to: string, place: string) => {
    const name = `%unsigned.${count++}`;
    const signed = to === 'i32' ? 'i64' : 'i32';
    const steps =
      to === 'i64'
        ? [
            `${name}.signed = fptosi ${from} ${value} to i64`,
            `${name}.large = fptoui ${from} ${value} to i64`,
            `${name}.is.large = fcmp oge ${from} ${value}, ${TWO_TO_THE_63}`,
            `${result} = select i1 ${name}.is.large, i64 ${name}.large, i64 ${name}.signed`,
          ]
        : [`${name} = fptosi ${from} ${value} to ${signed}`, `${result} = trunc ${signed} ${name} to ${to}`];
    return steps.map((step) => `  ${step}${place}`).join('\n');
  });
}
