import { PLATFORM_TRAITS } from '../../../terrain/platforms';
import { type Platform, randMaxOf } from '../../../terrain/randomStream';
import { HOST_FUNCTIONS, STACK_BYTES } from '../artifact';
import { DEEP_ROOT } from '../files';
import { HARNESS_DEFINITIONS } from '../problems';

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
  /** Changes a file's LLVM IR before any pass, such as a sanitizer's, has run on it. */
  editIr?: (ir: string, file: string) => string;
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
  'parentheses',
];

/** Common mistakes that -Wall leaves out. */
export const EXTRA_CLANG_WARNINGS = ['-Wtautological-overlap-compare', '-Wtautological-bitwise-compare'];

const NOT_BUILT_IN = [
  // gcc lets a solver use these names for its own variables.
  ...['index', 'rindex', 'bcmp', 'bcopy', 'bzero', 'fork', 'vfork'],
  // clang would evaluate their arguments from left to right, whatever the platform.
  ...['pow', 'fmod', 'fmin', 'fmax', 'atan2', 'copysign', 'fma', 'ldexp'].flatMap((name) => [name, `${name}f`]),
];

/** Makes `sizeof` as wide as `size_t`. A macro does not expand inside itself. */
const WIDE_SIZEOF = '-Dsizeof=(__SIZE_TYPE__)sizeof';

/** The last flag keeps clang from dropping a constant that is too large for its integer. irArithmetic.ts does the rest. */
const IR_OUTPUT = ['-emit-llvm', '-disable-llvm-passes', '-fno-strict-float-cast-overflow'];

/** The object that a solver's .c file becomes, by its place among them. */
export function objectFile(index: number): string {
  return `solver${index}.o`;
}

export function importsText({ imports = [] }: ExtraFlags): string {
  return [...HOST_FUNCTIONS, ...imports].join('\n');
}

/** Calls the compiler proper, since going through the driver would cost a run of its own. */
function clang(platform: Platform): string[] {
  const { longBits, processor } = PLATFORM_TRAITS[platform];
  return [
    // Of the WebAssembly targets with 32-bit pointers, only WALI has a 64-bit long.
    ['clang', '-cc1', '-triple', longBits === 64 ? 'wasm32-unknown-linux-muslwali' : 'wasm32-unknown-wasip1'],
    ['-disable-free', '-disable-llvm-verifier', '-fno-temp-file', '-O0', '-target-cpu', 'generic'],
    // Without this feature a NaN or a huge float becomes INT_MIN as an int, as it does on x86-64.
    ['-target-feature', processor === 'arm64' ? '+nontrapping-fptoint' : '-nontrapping-fptoint'],
  ].flat();
}

/** How C is read. */
function language(platform: Platform): string[] {
  return [
    ['-std=gnu17', '-fgnuc-version=4.2.1', ...NOT_BUILT_IN.map((name) => `-fno-builtin-${name}`)],
    [
      '-Wall',
      '-Wgnu-folding-constant',
      '-Wno-deprecated-non-prototype',
      '-Wno-c23-extensions',
      '-Wno-invalid-source-encoding',
    ],
    [...EXTRA_CLANG_WARNINGS, ...GCC_ONLY_WARNS.map((warning) => `-Wno-error=${warning}`)],
    ['-ferror-limit', '20', '-fno-caret-diagnostics'],
    ['-D__wasi__', '-D__wasip1__', `-D__MOUNTAIN_RAND_MAX=${randMaxOf(platform)}`],
    ['PROCESS_CLOCKS', 'GETPID', 'SIGNAL', 'MMAN'].map((feature) => `-D_WASI_EMULATED_${feature}`),
    ['/usr/course', '/usr/include', '/usr/include/wasm32-wasip1'].flatMap((folder) => ['-internal-isystem', folder]),
    ['-I', DEEP_ROOT, '-include', 'platform.h', '-include', `/${PRELUDE_FILE}`],
  ].flat();
}

/** Compiles one of the solver's files to an object, or to IR where `output` ends in .ll. */
export function compileCommand(file: string, output: string, platform: Platform, flags: ExtraFlags): string[] {
  return [
    [...clang(platform), ...language(platform), WIDE_SIZEOF, '-discard-value-names', '-fvisibility=hidden'],
    output.endsWith('.ll') ? IR_OUTPUT : ['-emit-obj'],
    [`-ffp-contract=${PLATFORM_TRAITS[platform].processor === 'arm64' ? 'on' : 'off'}`],
    // Every function then moves the stack pointer, which is where its variables are filled.
    ['-disable-red-zone'],
    ['-debug-info-kind=line-tables-only', '-dwarf-version=4', '-fdebug-compilation-dir=/'],
    ['-fsanitize=array-bounds,integer-divide-by-zero', '-fsanitize-recover=array-bounds'],
    flags.compile ?? [],
    ['-o', `/${output}`, '-x', 'c', `${DEEP_ROOT}/${file}`],
  ].flat();
}

export function irToObjectCommand(input: string, output: string, platform: Platform, flags: ExtraFlags): string[] {
  return [...clang(platform), '-emit-obj', ...(flags.compile ?? []), '-o', `/${output}`, '-x', 'ir', `/${input}`];
}

/** Prints the syntax trees of these functions. clang's filter takes one text, so each is renamed to start with it. */
export function syntaxTreeCommand(file: string, functions: string[], prefix: string, platform: Platform): string[] {
  return [
    [...clang(platform), ...language(platform), '-w', '-ast-dump', '-ast-dump-filter', prefix],
    functions.map((name) => `-D${name}=${prefix}${name}`),
    ['-x', 'c', `${DEEP_ROOT}/${file}`],
  ].flat();
}

export function linkCommand(objectCount: number, platform: Platform, flags: ExtraFlags): string[] {
  const runtime = ['runtime.o', 'formats.o', ...(PLATFORM_TRAITS[platform].longBits === 64 ? ['long64.o'] : [])];
  return [
    ['wasm-ld', '--no-entry', '--stack-first', '-z', `stack-size=${STACK_BYTES}`, '--no-demangle'],
    [`--allow-undefined-file=/${IMPORTS_FILE}`],
    ['malloc', 'calloc', 'realloc', 'vfprintf', 'vfscanf'].map((name) => `--wrap=${name}`),
    HARNESS_DEFINITIONS.map((name) => `--export-if-defined=${name}`),
    ['--export=__heap_base', `--Map=/${MAP_FILE}`, '-o', `/${PROGRAM_FILE}`, ...(flags.link ?? [])],
    Array.from({ length: objectCount }, (_, index) => `/${objectFile(index)}`),
    [...(flags.objects ?? []), ...runtime.map((name) => `/usr/lib/${name}`)],
    ['--start-lib', '/usr/lib/tmpfile.o', '--end-lib'],
    ['-L/usr/lib', '-lc-printscan-long-double', '-lc', '-lwasi-emulated-signal', '-lclang_rt.builtins'],
  ].flat();
}
