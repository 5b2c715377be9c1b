// Learns the solver's variables from its IR, so that a report can name them.
import { blankComments } from '../../comments';
import type { SolverSource } from '../../source';
import { OWN_PREFIX } from '../compiler/prelude';
import { sourceFileOf } from '../problems';
import { type Declaration, type Declarations, LOCAL_PREFIX } from './artifact';
import { type Metadata, NAME, unquoted } from './ir';

const GLOBAL = new RegExp(String.raw`^@(${NAME}) = (?!external)[\w ()]*?\b(global|constant) (.*)`, 'gm');
const ALLOCA = new RegExp(String.raw`^  (%${NAME}) = alloca (.*?)(, i\d+ [^,]+)?, align .*`, 'gm');
const PASSED_STRUCT = new RegExp(String.raw`byval\([^)]*\) align \d+ (%${NAME})`, 'g');
const VALUE = new RegExp(`%${NAME}`, 'g');

/** One function of a module, with the text that it came from. */
export class FunctionSource {
  readonly name: string;
  readonly file?: string;
  readonly firstLine: number;
  private readonly lines: string[];

  constructor(
    readonly ir: string,
    readonly metadata: Metadata,
    source: SolverSource,
    codeOf: (file: string) => string[],
  ) {
    const head = ir.slice(0, ir.indexOf('\n'));
    const subprogram = metadata.after('!dbg ', head);
    const path = /filename: ("[^"]*")/.exec(metadata.after('file: ', subprogram))?.[1];
    this.name = unquoted(new RegExp(`@(${NAME})`).exec(head)?.[1] ?? '').replace(OWN_PREFIX, '');
    this.file = path && sourceFileOf(`/${unquoted(path)}`, source);
    this.firstLine = metadata.positionOf(head).line;
    this.lines = this.file ? codeOf(this.file) : [];
  }

  /** The code from where an instruction stands to the end of its line. */
  codeAt(instruction: string): string {
    const { line, column } = this.metadata.positionOf(instruction);
    return this.lines[line - 1]?.slice(column - 1) ?? '';
  }

  get code(): string {
    const lastLine = this.metadata.positionOf(/^ {2}ret .*/m.exec(this.ir)?.[0] ?? '').line;
    return this.lines.slice(this.firstLine - 1, lastLine || undefined).join('\n');
  }
}

export function codeReader({ files }: SolverSource): (file: string) => string[] {
  const known = new Map<string, string[]>();
  return (file) => known.get(file) ?? (known.set(file, blankComments(files[file]).split('\n')).get(file) as string[]);
}

/** Records a module's globals. Each gets a neighbour before it, since a global has a redzone only after it. */
export function declareGlobals(ir: string, { globals }: Declarations): string {
  let count = 0;
  return ir.replace(GLOBAL, (line, linkName: string, kind: string, rest: string) => {
    if (rest.includes('no_sanitize_address') || /^(llvm\.|__const\.)/.test(linkName)) return line;
    const isConstant = kind === 'constant';
    // A static local is function.name, with a number after it where two have the same name.
    const name = linkName.startsWith('.')
      ? undefined
      : unquoted(linkName)
          .replace(/^\w+\.(?=\D)|\.\d+$/g, '')
          .replace(OWN_PREFIX, '');
    globals.set(unquoted(linkName), { name, isConstant, ...shapeOf(rest) });
    if (!name) return line;
    const isZero = / (zeroinitializer|0|0\.0+e\+00|null), align/.test(rest);
    return `@padding.${count++} = internal ${kind} i8 ${isZero ? 0 : 1}\n${line}`;
  });
}

/** Records a function's variables, and gives its IR with each renamed to its number. */
export function declareLocals(source: FunctionSource, { locals }: Declarations): string {
  const { ir, metadata, name: owner, file, code } = source;
  const renamed = new Map<string, string>();
  const starts = new Map(Array.from(ir.matchAll(/@llvm\.lifetime\.start\.p0\(ptr (\S+)\).*/g), (m) => [m[1], m[0]]));
  const declare = (value: string, name: string | undefined, type: string, line: number): void => {
    const isResult = value === '%retval' && !starts.has(value);
    const isWritten = name !== undefined && !isResult && code.split(/[^\p{L}\p{N}_$]+/u).includes(name);
    const place = file && line > 0 ? { file, line } : undefined;
    renamed.set(value, `%${LOCAL_PREFIX}${locals.length}`);
    locals.push({ ...(isWritten && { name, place }), owner, isResult, ...shapeOf(type) });
  };

  for (const [, value] of ir.slice(0, ir.indexOf('\n')).matchAll(PASSED_STRUCT)) {
    if (!/^%\d/.test(value)) declare(value, unquoted(value.slice(1)), '%struct', source.firstLine);
  }
  for (const [line, value, type, count] of ir.matchAll(ALLOCA)) {
    if (/^%\d/.test(value)) continue;
    const note = /, !("[^"]*")\}/.exec(metadata.after('\\{', metadata.after('!annotation ', line)))?.[1];
    const name = unquoted(note ?? value.slice(1));
    if (count) declare(value, /(\w+)\s*\[/.exec(source.codeAt(line))?.[1], '[', metadata.positionOf(line).line);
    else if (name.endsWith('.addr')) declare(value, name.slice(0, -'.addr'.length), type, source.firstLine);
    else declare(value, name, type, metadata.positionOf(starts.get(value) ?? '').line);
  }
  return ir.replace(/, !annotation !\d+/g, '').replace(VALUE, (value) => renamed.get(value) ?? value);
}

/** The number of the struct that a function returns, which is in its caller's memory. */
export function declareResult({ name: owner }: FunctionSource, { locals }: Declarations): number {
  return locals.push({ shape: 'struct', owner, isResult: true }) - 1;
}

function shapeOf(type: string): Pick<Declaration, 'shape' | 'length' | 'hasRows'> {
  const [, length, row] = /^\[(\d+) x (\[)?/.exec(type) ?? [];
  if (length) return { shape: 'array', length: Number(length), hasRows: row !== undefined };
  // An array that is only partly given values is a packed struct.
  if (/^(\[|<\{)/.test(type)) return { shape: 'array' };
  return { shape: /^[%{]/.test(type) ? 'struct' : /^ptr\b/.test(type) ? 'pointer' : 'variable' };
}
