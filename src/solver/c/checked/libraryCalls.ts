// The checks around the solver's calls of the oracle and of the C library, which the sanitizers can't see into.
import { bytesOf, type Call, type Operand } from './ir';

/** toolchain/checked/ has a __checked_NAME for each. */
export const WRAPPED = new Set(
  [
    'malloc calloc realloc free strdup strndup fclose fread fwrite generate_view qsort bsearch',
    'memcpy memmove memset memcmp strcpy strncpy strcat strncat strtok sprintf snprintf vsprintf vsnprintf',
  ].flatMap((names) => names.split(' ')),
);

const READS_TWO_STRINGS = /^str(cmp|casecmp|coll|str|spn|cspn|pbrk)$/;
const READS_A_STRING = /^(strlen|strr?chr|ato(i|l|ll|f)|strto(u?ll?|d|f|ld)|f?puts|sscanf|fopen)$/;
const WRITES_NOTHING =
  /(?<!as)printf$|^(strn?(case)?cmp|strn?len|strr?chr|strstr|memchr|f?puts|f?putc|fflush|print_view)$/;
const STEERED_BY_NUMBERS = /^(generate_view|declare_peak|srand|srandom)$/;
const PRINT_CONVERSION = /%[-+ #0']*(\*|\d*)(\.(?:\*|\d*))?[hlLzjt]*([a-zA-Z%])/g;
const SCAN_CONVERSION = /%(\*?)\d*([hlLzjt]*)([a-zA-Z%]|\[\^?.[^\]]*\])/g;

/** How checks are written into a function. */
export interface CheckWriter {
  /** Whether the call goes to the function's wrapper, which has checks of its own. */
  isWrapped: boolean;
  /** Calls a function of the runtime with these arguments and the library function's name. */
  check(name: string, ...operands: string[]): string;
  /** Reports the value if it is unset. */
  requireSet(operand: Operand): string[];
  baseOf(pointer: string): string;
  /** The text of a string literal. */
  literal(pointer: string): string | undefined;
  newName(): string;
}

/** What stands in place of the call `line`. */
export function checkLibraryCall(line: string, call: Call, writer: CheckWriter): string[] {
  const { callee = '', operands } = call;
  const formatIndex = /^(s|f)(print|scan)f$/.test(callee) ? 1 : { printf: 0, scanf: 0, snprintf: 2 }[callee];
  // Printing an unset number decides nothing.
  const fixed = formatIndex === undefined ? operands : operands.slice(0, formatIndex + 1);
  const { isWrapped } = writer;
  const isSteering = ({ type }: Operand): boolean => type === 'ptr' || isWrapped || STEERED_BY_NUMBERS.test(callee);
  const before = fixed.filter(isSteering).flatMap(writer.requireSet);
  const after: string[] = [];

  const pointers = operands.filter(({ type, value }) => type === 'ptr' && value !== 'null' && !writer.literal(value));
  const strings = operands.slice(0, READS_TWO_STRINGS.test(callee) ? 2 : READS_A_STRING.test(callee) ? 1 : 0);
  const format = formatIndex === undefined ? '' : (writer.literal(operands[formatIndex]?.value) ?? '');
  const rest = operands.slice(fixed.length);
  if (callee.endsWith('printf')) strings.push(...printedStrings(format, rest));

  for (const pointer of pointers) {
    const operand = `ptr ${pointer.value}`;
    if (strings.includes(pointer)) before.push(writer.check('reads_string', operand));
    else if (fixed.includes(pointer) && (!isWrapped || pointer === operands[3]))
      before.push(writer.check('uses', operand));
    const isOnlyRead = strings.includes(pointer) || (WRITES_NOTHING.test(callee) && !format.includes('%n'));
    if (!isOnlyRead && !(isWrapped && fixed.includes(pointer))) after.push(writer.check('may_have_written', operand));
  }
  if (callee === 'fgets' && call.result) after.push(writer.check('wrote_string', `ptr ${call.result}`));
  if (callee.endsWith('scanf')) {
    for (const { target, bytes, isString } of scanTargets(format, rest)) {
      const operand = `ptr ${target.value}`;
      before.push(...writer.requireSet(target));
      before.push(writer.check('will_write', operand, `ptr ${writer.baseOf(target.value)}`, `i32 ${bytes}`));
      if (isString) after.push(writer.check('wrote_string', operand));
    }
  }
  return [...before, ...withUnsetResult(line, call, writer), ...after];
}

/** The strings that printf reads to their end. */
function printedStrings(format: string, operands: Operand[]): Operand[] {
  const left = [...operands];
  return [...format.matchAll(PRINT_CONVERSION)].flatMap(([text, , precision, letter]) => {
    if (letter === '%') return [];
    const operand = left.splice(0, text.split('*').length).at(-1);
    return operand && letter === 's' && !precision ? [operand] : [];
  });
}

/** Where scanf writes, and how many bytes at least. */
function scanTargets(format: string, operands: Operand[]): { target: Operand; bytes: number; isString: boolean }[] {
  return [...format.matchAll(SCAN_CONVERSION)]
    .filter(([, isSkipped, , letter]) => !isSkipped && letter !== '%')
    .flatMap(([, , size, letter], index) => {
      const isText = /^[sc[]/.test(letter);
      const isDouble = size === 'l' && /[aefg]/i.test(letter);
      const bytes = isText || size === 'hh' ? 1 : size === 'h' ? 2 : isDouble || size === 'll' ? 8 : 4;
      const target = operands[index];
      return target?.type === 'ptr' ? [{ target, bytes, isString: isText && letter !== 'c' }] : [];
    });
}

/**
 * The result of a function such as hypot is unset where an argument is. MemorySanitizer takes x ^ x to be as unset as
 * x, so that zero is mixed into the result.
 */
function withUnsetResult(line: string, { result, type, operands }: Call, { newName }: CheckWriter): string[] {
  const inputs = operands.filter(({ value }) => value.startsWith('%'));
  const isNumber = (type?: string): boolean => type !== undefined && type !== 'ptr' && bytesOf(type) !== undefined;
  if (!result || !isNumber(type) || inputs.length === 0 || !operands.every(({ type }) => isNumber(type))) return [line];
  let value = newName();
  const lines = [line.replace(result, value)];
  const [widen, mix] = type?.startsWith('i') ? ['zext', 'or'] : ['uitofp', 'fsub'];
  for (const input of inputs) {
    const [test, bit, zero] = [newName(), newName(), newName()];
    const mixed = input === inputs.at(-1) ? result : newName();
    lines.push(
      `  ${test} = ${input.type.startsWith('i') ? 'icmp eq' : 'fcmp ord'} ${input.type} ${input.value}, ${input.value}`,
      `  ${bit} = xor i1 ${test}, ${test}`,
      `  ${zero} = ${widen} i1 ${bit} to ${type}`,
      `  ${mixed} = ${mix} ${type} ${value}, ${zero}`,
    );
    value = mixed;
  }
  return lines;
}
