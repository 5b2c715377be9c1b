import type { BuildOptions } from '../../build';
import { HOST_FUNCTIONS, STACK_BYTES } from '../artifact';
import { DEEP_ROOT } from '../files';
import { HARNESS_DEFINITIONS } from '../problems';

export const OBJECT_FILE = 'solver.o';
export const PROGRAM_FILE = 'solver.wasm';
export const MAP_FILE = 'solver.map';
export const PRELUDE_FILE = 'prelude.h';
export const IMPORTS_FILE = 'imports.txt';

/** What a variant of the build adds to the scored one. */
export interface ExtraFlags {
  /** For `clang -cc1`. They come last, so they win. */
  compile?: string[];
  link?: string[];
  /** Files of the toolchain, linked after the solver's objects and before the runtime and the C library. */
  objects?: string[];
  /** More functions that the engine supplies. */
  imports?: string[];
}

export function importsText({ imports = [] }: ExtraFlags): string {
  return [...HOST_FUNCTIONS, ...imports].join('\n');
}

/** gcc 12 only warns of these, so solvers that the course accepts have them. */
const GCC_ONLY_WARNS = [
  'implicit-function-declaration',
  'implicit-int',
  'int-conversion',
  'incompatible-pointer-types',
  'incompatible-function-pointer-types',
  'return-mismatch',
  'return-type',
];

/** Calls the compiler proper, since going through the driver would cost a run of its own. */
export function compileCommand(entry: string, { randMax }: BuildOptions, { compile = [] }: ExtraFlags): string[] {
  return [
    ['clang', '-cc1', '-triple', 'wasm32-unknown-wasip1', '-emit-obj', '-disable-free', '-disable-llvm-verifier'],
    ['-discard-value-names', '-O0', '-std=gnu17', '-fgnuc-version=4.2.1', '-ffp-contract=off', '-fvisibility=hidden'],
    // Without this feature a NaN or a huge float becomes INT_MIN as an int, as it does on the course's machines.
    ['-target-cpu', 'generic', '-target-feature', '-nontrapping-fptoint'],
    // Every function then moves the stack pointer, which is where its variables are filled.
    ['-disable-red-zone'],
    ['-debug-info-kind=line-tables-only', '-dwarf-version=4', '-fdebug-compilation-dir=/'],
    ['-fsanitize=array-bounds,integer-divide-by-zero', '-fsanitize-recover=array-bounds'],
    ['-Wall', '-Wno-deprecated-non-prototype', '-Wno-c23-extensions', '-Wno-invalid-source-encoding'],
    GCC_ONLY_WARNS.map((warning) => `-Wno-error=${warning}`),
    ['-ferror-limit', '20', '-fno-caret-diagnostics'],
    [`-D__MOUNTAIN_RAND_MAX=${randMax}`],
    ['PROCESS_CLOCKS', 'GETPID', 'SIGNAL'].map((feature) => `-D_WASI_EMULATED_${feature}`),
    ['/usr/course', '/usr/include', '/usr/include/wasm32-wasip1'].flatMap((folder) => ['-internal-isystem', folder]),
    ['-fno-temp-file', '-I', DEEP_ROOT, '-include', `/${PRELUDE_FILE}`],
    compile,
    ['-o', `/${OBJECT_FILE}`, '-x', 'c', `${DEEP_ROOT}/${entry}`],
  ].flat();
}

export function linkCommand({ link = [], objects = [] }: ExtraFlags): string[] {
  return [
    ['wasm-ld', '--no-entry', '--stack-first', '-z', `stack-size=${STACK_BYTES}`, '--no-demangle'],
    [`--allow-undefined-file=/${IMPORTS_FILE}`, '--wrap=malloc', '--wrap=calloc', '--wrap=realloc'],
    HARNESS_DEFINITIONS.map((name) => `--export-if-defined=${name}`),
    ['--export=__heap_base', `--Map=/${MAP_FILE}`, '-o', `/${PROGRAM_FILE}`, ...link],
    [`/${OBJECT_FILE}`, ...objects, '/usr/lib/runtime.o'],
    ['-L/usr/lib', '-lc-printscan-long-double', '-lc', '-lwasi-emulated-signal', '-lclang_rt.builtins'],
  ].flat();
}
