import { UserError } from '../../../../userError';
import { CHAR, type CType, DOUBLE, FLOAT, integerType, VOID } from '../types';
import { type Value, wrapTo } from '../values/value';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/;
const DECIMAL = /^((?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[+-]?\d+)?)([fl]?)$/;
const ESCAPED: Record<string, number> = { n: 10, t: 9, r: 13, a: 7, b: 8, f: 12, v: 11, '\\': 92, "'": 39, '"': 34 };

export const TYPE_WORDS = ['void', 'char', 'short', 'int', 'long', 'float', 'double', 'signed', 'unsigned'];

/** The type that some of C's own words name, such as "unsigned long". */
export function basicType(words: string[], longBytes: number): CType {
  const has = (word: string): boolean => words.includes(word);
  if (has('void')) return VOID;
  if (has('float') || has('double')) return has('float') ? FLOAT : DOUBLE;
  const sign = has('unsigned') ? 'unsigned ' : '';
  if (has('char')) return { ...CHAR, ...integerType(`${sign}char`, 1) };
  if (has('short')) return integerType(`${sign}short`, 2);
  const longs = words.filter((word) => word === 'long').length;
  if (longs > 1) return integerType(`${sign}long long`, 8);
  return longs === 1 ? integerType(`${sign}long`, longBytes) : integerType(`${sign}int`, 4);
}

export function numberLiteral(token: string, longBytes: number): Value {
  const text = token.toLowerCase();
  const [, decimal, kind] = DECIMAL.exec(text) ?? [];
  if (decimal)
    return kind === 'f' ? { type: FLOAT, scalar: Math.fround(+decimal) } : { type: DOUBLE, scalar: +decimal };
  const [, digits, suffix] = INTEGER.exec(text) ?? [];
  if (!digits) throw new UserError(`${token} is not a number that C understands.`);

  const scalar = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const signs = suffix.includes('u') ? [['unsigned']] : digits.startsWith('0') ? [[], ['unsigned']] : [[]];
  const type = [[], ['long'], ['long', 'long']]
    .slice(suffix.replace('u', '').length)
    .flatMap((longs) => signs.map((sign) => basicType([...sign, ...longs], longBytes)))
    .find((each) => each.kind === 'integer' && wrapTo(each, scalar) === scalar);
  if (!type) throw new UserError(`${token} is too large for any integer type.`);
  return { type, scalar };
}

export function characterLiteral(token: string): Value {
  const [, plain, letter, octal, hex] =
    /^'(?:([ -[\]-~])|\\(\D)|\\([0-7]{1,3})|\\x([\da-fA-F]{1,2}))'$/.exec(token) ?? [];
  const code = plain?.charCodeAt(0) ?? ESCAPED[letter] ?? (octal ? parseInt(octal, 8) : parseInt(hex, 16));
  if (Number.isNaN(code)) throw new UserError("Put one character between single quotes, as in 'a'.");
  return { type: { ...CHAR, ...integerType('int', 4) }, scalar: wrapTo(CHAR, BigInt(code)) };
}
