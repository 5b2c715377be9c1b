// A real processor passes every integer in a register of 64 bits, so a call works even where the caller and the function
// disagree about a width. WebAssembly does not allow that. These edits to LLVM IR convert the arguments instead.
import type { BuildProblem } from '../../build';
import type { SolverSource, SourcePlace } from '../../source';
import { sourceFileOf } from '../problems';
import { separators } from './brackets';

interface Signature {
  result: string;
  parameters: string[];
}

/** An argument or a parameter. `value` is missing unless it is a plain number or pointer. */
interface Operand {
  text: string;
  type: string;
  value?: string;
}

const SCALAR = String.raw`void|ptr|float|double|i\d+`;
const DEFINITION = new RegExp(String.raw`^define ([a-z ]*?)(${SCALAR}) @(\w+)(\(.*)`, 'gm');
const DECLARATION = new RegExp(String.raw`^declare [a-z ]*?(${SCALAR}) @(\w+)(\(.*)`, 'gm');
const CALL = new RegExp(String.raw`^ {2}(?:(%[\w.]+) = )?call [a-z ]*?(${SCALAR}) (\([^()]*\) )?@(\w+)(\(.*)`, 'gm');
const OPERAND = new RegExp(`^(${SCALAR})(?: (?:noundef|signext|zeroext))* (?!byval|dead_on|sret)(.+)`);
const CONVERSION = /%[^%a-zA-Z]*(hh|ll|[hljztL])?([%a-zA-Z])/g;
/** The result and the parameters of the library's functions that have a size_t, as the solver sees them. */
const WITH_SIZES: Record<string, string> = {
  malloc: 'ptr i64',
  calloc: 'ptr i64 i64',
  realloc: 'ptr ptr i64',
  qsort: 'void ptr i64 i64 ptr',
  memcpy: 'ptr ptr ptr i64',
  memmove: 'ptr ptr ptr i64',
  memset: 'ptr ptr i32 i64',
  memcmp: 'i32 ptr ptr i64',
  strlen: 'i64 ptr',
  strncmp: 'i32 ptr ptr i64',
  strncpy: 'ptr ptr ptr i64',
};

/** The problems are the calls that a real processor gets wrong too. */
export function withMatchingCalls(
  modules: string[],
  longBits: number,
  source: SolverSource,
): { modules: string[]; problems: BuildProblem[] } {
  const problems: BuildProblem[] = [];
  const shared = modules.flatMap((ir) => definitionsIn(ir).filter(({ isStatic }) => !isStatic));
  const edited = modules.map((ir) => {
    const defined = new Map([...shared, ...definitionsIn(ir)].map((definition) => [definition.name, definition]));
    const editor = new CallEditor();
    return ir
      .replace(DECLARATION, (line, result: string, name: string, rest: string) => {
        const wanted = defined.get(name);
        if (!wanted || isSame(wanted, { result, parameters: typesOf(splitCall(rest).operands) })) return line;
        return `declare ${wanted.result} @${name}(${wanted.parameters.join(', ')})`;
      })
      .replace(CALL, (line, target: string | undefined, result: string, variadic = '', name: string, rest: string) => {
        const { operands, tail } = splitCall(rest);
        const actual = { result, parameters: typesOf(operands) };
        const definition = defined.get(name);
        const wanted =
          definition ?? (/printf$/.test(name) ? formatSignature(ir, variadic, operands, longBits) : undefined);
        if (!wanted || isSame(wanted, actual) || (definition && variadic)) return line;
        if (definition && passesWrongly(actual, definition, target !== undefined && isUsed(ir, line, target))) {
          const place = placeOf(ir, tail, source);
          const detail = `this call does not match the definition of '${name}'`;
          problems.push({ code: 'gcc-differs', severity: 'warning', reason: 'call-mismatch', detail, name, place });
        }
        return editor.call({ target, result, callee: `${variadic}@${name}`, operands, tail }, wanted);
      });
  });
  return { modules: edited.map(withWideSizes), problems };
}

/** A pointer to one of the library's functions gets a function around it, whose size_t is as wide as the solver's. */
function withWideSizes(ir: string): string {
  const wrappers: string[] = [];
  for (const [, result, name, rest] of Array.from(ir.matchAll(DECLARATION))) {
    const address = new RegExp(`ptr (noundef )?@${name}(?![\\w.(])`, 'g');
    if (!Object.hasOwn(WITH_SIZES, name) || !address.test(ir)) continue;
    const [wideResult, ...types] = WITH_SIZES[name].split(' ');
    const operands = types.map((type, index) => ({ text: `${type} %a${index}`, type, value: `%a${index}` }));
    const target = wideResult === 'void' ? undefined : '%result';
    const call = { target, result: wideResult, callee: `@${name}`, operands, tail: '' };
    wrappers.push(
      `define internal ${wideResult} @wide.${name}(${operands.map(({ text }) => text).join(', ')}) {\nentry:`,
      new CallEditor().call(call, { result, parameters: typesOf(splitCall(rest).operands) }),
      `  ret ${wideResult} ${target ?? ''}\n}\n`,
    );
    ir = ir.replace(address, `ptr $1@wide.${name}`);
  }
  return ir + wrappers.join('\n');
}

class CallEditor {
  private count = 0;

  /** The instructions that make the same call with the wanted signature. A missing argument is 0. */
  call(
    call: { target?: string; result: string; callee: string; operands: Operand[]; tail: string },
    wanted: Signature,
  ): string {
    const place = /, !dbg !\d+/.exec(call.tail)?.[0] ?? '';
    const lines: string[] = [];
    const add = (instruction: string, name: string = `%matched.${this.count++}`): string => {
      lines.push(`  ${name} = ${instruction}${place}`);
      return name;
    };
    const convert = (value: string | undefined, from: string, to: string, name?: string): string => {
      if (value === undefined || from === 'void') return add(`freeze ${to} zeroinitializer`, name);
      if (from === 'ptr') return convert(add(`ptrtoint ptr ${value} to i32`), 'i32', to, name);
      if (to === 'ptr') return add(`inttoptr i32 ${convert(value, from, 'i32')} to ptr`, name);
      return add(`${castBetween(from, to)} ${from} ${value} to ${to}`, name);
    };
    const passed = wanted.parameters.map((type, index) => {
      const operand = call.operands.at(index);
      return operand?.type === type
        ? operand.text
        : `${type} ${convert(operand?.value, operand?.type ?? 'void', type)}`;
    });
    const instruction = `call ${wanted.result} ${call.callee}(${passed.join(', ')})`;
    const returned = wanted.result === 'void' ? void lines.push(`  ${instruction}${place}`) : add(instruction);
    if (call.target) convert(returned, wanted.result, call.result, call.target);
    return lines.join('\n');
  }
}

function isFloat(type: string): boolean {
  return type === 'float' || type === 'double';
}

function castBetween(from: string, to: string): string {
  if (from === to) return 'bitcast';
  if (isFloat(from) && isFloat(to)) return to === 'double' ? 'fpext' : 'fptrunc';
  if (isFloat(from) || isFloat(to)) return isFloat(to) ? 'sitofp' : 'fptosi';
  // Writing the low half of a register clears its high half.
  return Number(to.slice(1)) > Number(from.slice(1)) ? 'zext' : 'trunc';
}

/** Floats travel in other registers than integers, and a float is not the low half of a double. */
function passesWrongly(call: Signature, definition: Signature, usesResult: boolean): boolean {
  const clashes = (a: string = 'void', b: string): boolean =>
    a !== b && [a, b].some((type) => isFloat(type) || type === 'void');
  const isResultWrong = usesResult && clashes(call.result, definition.result);
  return isResultWrong || definition.parameters.some((type, index) => clashes(call.parameters[index], type));
}

/** Whether the function goes on to read a value that `line` defines. */
function isUsed(ir: string, line: string, value: string): boolean {
  const start = ir.indexOf(line) + line.length;
  return new RegExp(`${value}(?![\\w.])`).test(ir.slice(start, ir.indexOf('\n}', start)));
}

/** What a literal format asks for. Only integers are converted. */
function formatSignature(ir: string, variadic: string, operands: Operand[], longBits: number): Signature | undefined {
  const fixed = variadic.split(',').length - 1;
  const constant = operands[fixed - 1]?.value;
  if (!constant?.startsWith('@.str')) return undefined;
  const format = new RegExp(`^${constant} = .* c"(.*)"`, 'm').exec(ir)?.[1] ?? '';
  const asked = Array.from(format.matchAll(CONVERSION)).flatMap(([whole, length = '', letter]) => {
    const isWide = /^(ll|j|z|t)$/.test(length) || (length === 'l' && longBits === 64);
    const type = 'diouxXc'.includes(letter) ? (isWide && letter !== 'c' ? 'i64' : 'i32') : undefined;
    return letter === '%' ? [] : [...Array.from(whole.matchAll(/\*/g), () => 'i32'), type];
  });
  const parameters = operands.map(({ type }, index) => {
    return index >= fixed && /^(i32|i64|ptr)$/.test(type) ? (asked[index - fixed] ?? type) : type;
  });
  return { result: 'i32', parameters };
}

function definitionsIn(ir: string): (Signature & { name: string; isStatic: boolean })[] {
  return Array.from(ir.matchAll(DEFINITION), ([, linkage, result, name, rest]) => ({
    name,
    isStatic: linkage.includes('internal'),
    result,
    parameters: typesOf(splitCall(rest).operands),
  }));
}

/** `text` starts at the opening bracket. */
function splitCall(text: string): { operands: Operand[]; tail: string } {
  const ends = separators(text, 0);
  const operands = ends
    .map((end, index) => text.slice((ends[index - 1] ?? 0) + 1, end).trim())
    .filter((operand) => operand !== '')
    .map((operand) => ({ text: operand, type: operand.split(' ')[0], value: OPERAND.exec(operand)?.[2] }));
  return { operands, tail: text.slice(ends.at(-1)) };
}

function typesOf(operands: Operand[]): string[] {
  return operands.map(({ type }) => type);
}

function isSame(a: Signature, b: Signature): boolean {
  return a.result === b.result && a.parameters.join() === b.parameters.join();
}

/** Follows an instruction's debug location to its line, and that location's scope to its file. */
function placeOf(ir: string, tail: string, source: SolverSource): SourcePlace | undefined {
  const follow = (text: string, field: string): string => {
    const id = new RegExp(`${field} (!\\d+)`).exec(text)?.[1];
    return new RegExp(`^${id} = .*`, 'm').exec(ir)?.[0] ?? '';
  };
  const location = follow(tail, '!dbg');
  const escaped = /filename: "(.*?)"/.exec(follow(follow(location, 'scope:'), 'file:'))?.[1] ?? '';
  const file = sourceFileOf(decodeURIComponent(escaped.replaceAll('%', '%25').replaceAll('\\', '%')), source);
  return file === undefined ? undefined : { file, line: Number(/line: (\d+)/.exec(location)?.[1]) };
}
