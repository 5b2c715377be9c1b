// Labels and tables are added to the solver's assembly, and no instruction. So the score of a function that falls off
// its end, which depends on what is left in a register, is the one that the handout's command gives.
import { C_ENTRY_NAME } from '../entry';
import type { Frame } from '../source';
import { type AssemblyLine, readAssembly } from './assemblyLines';
import type { Compiler } from './compiler';
import { HOOK_PREFIX } from './harness';

export interface AnnotatedAssembly {
  /** One for each of the solver's .c files. */
  texts: string[];
  /** The harness names a frame or a variable by its place in these. */
  frames: Frame[];
  variables: string[];
  /** The C names that the solver defines for other files, and those that it uses without defining. */
  exported: string[];
  imported: string[];
}

type Target = Pick<Compiler, 'pointerBytes' | 'symbolPrefix'>;
type Marks = Map<number, Frame | undefined>;

/** The solver's files reach each other's functions and globals by names with this prefix. */
export const SHARED_PREFIX = 'solvers_own_';
/** On Windows a function of a DLL is called through a pointer with this prefix. */
const DLL_POINTER = '__imp_';
const SYMBOL = /(?<![\w.%@]|\w\$)[A-Za-z_]\w*(?![\w.$])/g;

/** `fileOf` names the solver's file at a path that the compiler recorded. */
export function annotate(
  assemblies: string[],
  target: Target,
  hooks: ReadonlySet<string>,
  fileOf: (path: string) => string | undefined,
): AnnotatedAssembly {
  const { symbolPrefix: prefix } = target;
  const units = assemblies.map((assembly) => {
    const lines = readAssembly(assembly, prefix);
    const defined = new Set(lines.flatMap((line) => line.defines ?? []));
    const exports = new Set(lines.flatMap((line) => line.exports ?? []).filter((symbol) => defined.has(symbol)));
    exports.delete(prefix + C_ENTRY_NAME);
    return { lines, defined, exports, marks: markCode(lines, fileOf) };
  });
  const shared = new Set(units.flatMap(({ exports }) => [...exports]));
  const frames = [...new Set(units.flatMap(({ marks }) => [...marks.values()]))]
    .filter((frame) => frame !== undefined)
    .sort((a, b) => a.line - b.line);
  const sharedName = (symbol: string): string => prefix + SHARED_PREFIX + symbol.slice(prefix.length);

  const imported = new Set<string>();
  const texts = units.map(({ lines, defined, exports, marks }, unit) => {
    const dllPointers = new Map<string, string>();
    const redirect = (symbol: string): string => {
      const isPointer = symbol.startsWith(DLL_POINTER);
      const name = symbol.slice((isPointer ? DLL_POINTER.length : 0) + prefix.length);
      if (defined.has(symbol) || !symbol.endsWith(prefix + name)) return symbol;
      if (shared.has(symbol)) return sharedName(symbol);
      imported.add(name);
      if (!hooks.has(name)) return symbol;
      const hook = prefix + HOOK_PREFIX + name;
      if (isPointer) dllPointers.set(`${hook}_pointer`, hook);
      return isPointer ? `${hook}_pointer` : hook;
    };
    const labelled = new Set([...marks.keys(), ...lines.map(({ variable }) => variable?.endsAt)]);
    const body = lines.map(({ text, exports: symbol, mayUseSymbols }, index) => {
      // Kept to itself, a solver's own main or write can't take the place of the one that the harness needs.
      const isHidden = symbol !== undefined && exports.has(symbol);
      const line = isHidden ? hidden(text) : mayUseSymbols ? text.replace(SYMBOL, redirect) : text;
      return labelled.has(index) ? `${labelAt(index, target)}:\n${line}` : line;
    });
    const aliases = [...exports].map((symbol) => `.globl ${sharedName(symbol)}\n.set ${sharedName(symbol)}, ${symbol}`);
    // The tables come first, where a solver that writes past the end of an array can't reach them.
    return [
      '.data\n.p2align 3',
      ...tables({ lines, marks, frames, unit, isLast: unit === units.length - 1 }, target),
      ...Array.from(dllPointers, ([pointer, hook]) => `${pointer}: ${words([hook], target)}`),
      '.text',
      ...body,
      ...(units.length > 1 ? aliases : []),
      '',
    ].join('\n');
  });
  return {
    texts,
    frames,
    variables: units.flatMap(({ lines }) => lines.flatMap(({ variable }) => variable?.name ?? [])),
    exported: Array.from(shared, (symbol) => symbol.slice(prefix.length)),
    imported: [...imported],
  };
}

/** The `solver_unit` of resources/native/stack.c, and the two tables that it points to. */
function tables(
  {
    lines,
    marks,
    frames,
    unit,
    isLast,
  }: { lines: AssemblyLine[]; marks: Marks; frames: Frame[]; unit: number; isLast: boolean },
  target: Target,
): string[] {
  const frameNumbers = new Map<Frame | undefined, number>(frames.map((frame, index) => [frame, index]));
  const lineRows = Array.from(marks, ([index, frame]) => [labelAt(index, target), frameNumbers.get(frame) ?? -1]);
  const variableRows = lines
    .flatMap(({ variable }) => variable ?? [])
    .map(({ symbol, size, endsAt }) => [symbol, endsAt === undefined ? `${symbol}+${size}` : labelAt(endsAt, target)]);
  const [name, next] = [unit, unit + 1].map((number) => `${target.symbolPrefix}mountain_unit${number}`);
  const [lineTable, variableTable] = [labelAt('_lines', target), labelAt('_variables', target)];
  return [
    `.globl ${name}\n${name}:`,
    words([lineTable, lineRows.length, variableTable, variableRows.length, isLast ? 0 : next], target),
    `${lineTable}:`,
    ...lineRows.map((row) => words(row, target)),
    `${variableTable}:`,
    ...[...variableRows, [0, 0]].map((row) => words(row, target)),
  ];
}

function labelAt(place: number | string, { symbolPrefix }: Target): string {
  return `${symbolPrefix ? 'L' : '.L'}mountain${place}`;
}

function words(values: (string | number)[], { pointerBytes }: Target): string {
  return `${pointerBytes === 8 ? '.quad' : '.long'} ${values.join(', ')}`;
}

function hidden(exportingLine: string): string {
  return exportingLine.includes('.scl') ? exportingLine.replace(/\.scl\s+2/, '.scl 3') : '';
}

/** The frame whose code starts at each of some lines. It is undefined for code that is not the solver's. */
function markCode(lines: AssemblyLine[], fileOf: (path: string) => string | undefined): Marks {
  const marks: Marks = new Map();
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
