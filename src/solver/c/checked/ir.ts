// As much of LLVM's text format as it takes to read what clang writes for C before any optimisation.

/** The name of a value or a function, after its % or @. */
export const NAME = String.raw`(?:"[^"]*"|[\w.$-]+)`;
/** Keeps the sanitizers away from an instruction. */
export const UNSANITIZED = ', !nosanitize !{}';

const BRACKETS: Record<string, number> = { '(': 1, '[': 1, '{': 1, '<': 1, ')': -1, ']': -1, '}': -1, '>': -1 };
const CALL = new RegExp(String.raw`^  (?:(%${NAME}) = )?(?:\w+ )?call ([^@]*?)([@%]${NAME})\((.*)\)[^()]*$`);
const TYPE_BYTES: Record<string, number> = { ptr: 4, half: 2, float: 4, double: 8, fp128: 16 };

export interface Operand {
  type: string;
  value: string;
  /** With its attributes. */
  text: string;
}

export interface Call {
  result?: string;
  /** The type of the result, where that is a number or a pointer. */
  type?: string;
  /** Without its @. Undefined for a call through a pointer. */
  callee?: string;
  operands: Operand[];
}

/** Splits at the commas that are outside all brackets. */
export function splitAtCommas(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    depth += BRACKETS[text[at]] ?? 0;
    if (text[at] !== ',' || depth > 0) continue;
    parts.push(text.slice(start, at));
    start = at + 2;
  }
  return [...parts, text.slice(start)];
}

export function readOperand(text: string): Operand {
  const [value] = /\b(?:getelementptr|inttoptr|ptrtoint) .*|(?:[%@]"[^"]*"|\S+)$/.exec(text) ?? [''];
  return { type: text.slice(0, text.indexOf(' ')), value, text };
}

export function readCall(line: string): Call | undefined {
  const [, result, head, callee, list] = CALL.exec(line) ?? [];
  if (!callee) return undefined;
  return {
    result,
    type: /\b(i\d+|ptr|float|double|fp128) $/.exec(head)?.[1],
    callee: callee.startsWith('@') ? callee.slice(1) : undefined,
    operands: list ? splitAtCommas(list).map(readOperand) : [],
  };
}

/** The ", !dbg !12" that gives an instruction its line, or nothing. */
export function debugTagOf(line: string): string {
  return /, !dbg !\d+/.exec(line)?.[0] ?? '';
}

/** Undefined for a type that is not a number or a pointer. */
export function bytesOf(type: string): number | undefined {
  return /^i\d+$/.test(type) ? Math.ceil(Number(type.slice(1)) / 8) : TYPE_BYTES[type];
}

/** A constant for the size of any type. */
export function sizeOf(type: string): string {
  return `ptrtoint (ptr getelementptr (${type}, ptr null, i32 1) to i32)`;
}

export function unquoted(name: string): string {
  return name.startsWith('"')
    ? decodeURIComponent(name.slice(1, -1).replaceAll('%', '%25').replaceAll('\\', '%'))
    : name;
}

/** The numbered notes at the end of a module, which hold its lines and names. */
export class Metadata {
  private readonly nodes = new Map<string, string>();

  constructor(ir: string) {
    for (const [, id, text] of ir.matchAll(/^!(\d+) = (.*)/gm)) this.nodes.set(id, text);
  }

  /** The node that follows `label` in `text`, such as "!dbg " or "file: ". */
  after(label: string, text: string): string {
    return this.nodes.get(new RegExp(`${label}!(\\d+)`).exec(text)?.[1] ?? '') ?? '';
  }

  /** Line 0 is none. */
  positionOf(instruction: string): { line: number; column: number } {
    const [, line = 0, column = 1] = /line: (\d+)(?:, column: (\d+))?/.exec(this.after('!dbg ', instruction)) ?? [];
    return { line: Number(line), column: Number(column) };
  }
}
