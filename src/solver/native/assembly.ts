// Labels and tables are added to the solver's assembly, and no instruction. So the score of a function that falls off
// its end, which depends on what is left in a register, is the one that the handout's command gives.
import { C_ENTRY_NAME } from '../entry';
import type { Frame } from '../source';
import { type AssemblyLine, readAssembly } from './assemblyLines';
import type { Compiler } from './compiler';
import { HOOK_PREFIX } from './harness';

export interface AnnotatedAssembly {
  text: string;
  /** The harness names a frame or a variable by its place in these. */
  frames: Frame[];
  variables: string[];
  /** The C names that it defines for other files, and those that it uses without defining. */
  exported: string[];
  imported: string[];
}

type Target = Pick<Compiler, 'pointerBytes' | 'symbolPrefix'>;

/** On Windows a function of a DLL is called through a pointer with this prefix. */
const DLL_POINTER = '__imp_';
const SYMBOL = /(?<![\w.%@]|\w\$)[A-Za-z_]\w*(?![\w.$])/g;

/** `fileOf` names the solver's file at a path that the compiler recorded. */
export function annotate(
  assembly: string,
  target: Target,
  hooks: ReadonlySet<string>,
  fileOf: (path: string) => string | undefined,
): AnnotatedAssembly {
  const { symbolPrefix: prefix, pointerBytes } = target;
  const lines = readAssembly(assembly, prefix);
  const defined = new Set(lines.flatMap((line) => line.defines ?? []));
  const labelAt = (index: number): string => `${prefix ? 'L' : '.L'}mountain${index}`;
  const marks = markCode(lines, fileOf);
  const frames = [...new Set(marks.values())].filter((frame) => frame !== undefined).sort((a, b) => a.line - b.line);
  const frameNumbers = new Map<Frame | undefined, number>(frames.map((frame, index) => [frame, index]));
  const variables = lines.flatMap(({ variable }) => variable ?? []);
  const labelled = new Set([...marks.keys(), ...variables.map(({ endsAt }) => endsAt)]);

  const imported = new Set<string>();
  const dllPointers = new Map<string, string>();
  const redirect = (symbol: string): string => {
    const isPointer = symbol.startsWith(DLL_POINTER);
    const name = symbol.slice((isPointer ? DLL_POINTER.length : 0) + prefix.length);
    if (defined.has(symbol) || !symbol.endsWith(prefix + name)) return symbol;
    imported.add(name);
    if (!hooks.has(name)) return symbol;
    const hook = prefix + HOOK_PREFIX + name;
    if (isPointer) dllPointers.set(`${hook}_pointer`, hook);
    return isPointer ? `${hook}_pointer` : hook;
  };
  const exported: string[] = [];
  const body = lines.map(({ text, exports, mayUseSymbols }, index) => {
    // Kept to itself, a solver's own main or write can't take the place of the one that the harness needs.
    const isHidden = exports !== undefined && exports !== prefix + C_ENTRY_NAME && defined.has(exports);
    if (isHidden) exported.push(exports.slice(prefix.length));
    const line = isHidden ? hidden(text) : mayUseSymbols ? text.replace(SYMBOL, redirect) : text;
    return labelled.has(index) ? `${labelAt(index)}:\n${line}` : line;
  });

  const word = pointerBytes === 8 ? '.quad' : '.long';
  const table = (name: string, rows: (string | number)[][]): string[] => [
    `.globl ${prefix}${name}_count\n${prefix}${name}_count: ${word} ${rows.length}`,
    `.globl ${prefix}${name}\n${prefix}${name}:`,
    ...[...rows, [0, 0]].map((row) => `${word} ${row.join(', ')}`),
  ];
  const lineRows = Array.from(marks, ([index, frame]) => [labelAt(index), frameNumbers.get(frame) ?? -1]);
  const variableRows = variables.map(({ symbol, size, endsAt }) => [
    symbol,
    endsAt === undefined ? `${symbol}+${size}` : labelAt(endsAt),
  ]);
  // The tables come first, where a solver that writes past the end of an array can't reach them.
  const tables = [
    '.data\n.p2align 3',
    ...table('mountain_lines', lineRows),
    ...table('mountain_variables', variableRows),
    ...Array.from(dllPointers, ([pointer, hook]) => `${pointer}: ${word} ${hook}`),
    '.text',
  ];
  return {
    text: [...tables, ...body, ''].join('\n'),
    frames,
    variables: variables.map(({ name }) => name),
    exported: [...new Set(exported)],
    imported: [...imported],
  };
}

function hidden(exportingLine: string): string {
  return exportingLine.includes('.scl') ? exportingLine.replace(/\.scl\s+2/, '.scl 3') : '';
}

/** The frame whose code starts at each of some lines. It is undefined for code that is not the solver's. */
function markCode(lines: AssemblyLine[], fileOf: (path: string) => string | undefined): Map<number, Frame | undefined> {
  const marks = new Map<number, Frame | undefined>();
  const known = new Map<string, Frame>();
  lines.forEach(({ code }, index) => {
    if (!code) return;
    const file = fileOf(code.path);
    const key = `${file}:${code.line}:${code.name}`;
    if (file !== undefined && !known.has(key)) known.set(key, { file, line: code.line, name: code.name });
    marks.set(index, known.get(key));
  });
  // The last line stands at the end of the code.
  return marks.set(lines.length - 1, undefined);
}
