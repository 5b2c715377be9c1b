// Values as text, in the style of C's own initialisers.
import { twoDecimals } from '../../../../numberText';
import { arrayOf, CHAR, type CType, type IntegerType, isCharacter, membersOf, type PointerType, VOID } from '../types';
import type { ProgramState } from './programState';
import { isStored, partOf, readScalar, type Scalar, type StoredValue, type Value } from './value';

export const NOT_SET = 'not set';

/** About how many characters an array or a struct gets, before the rest is left out. */
const USUAL_ROOM = 60;
const MAX_STRING_BYTES = 200;
const ESCAPES: Record<string, string> = { '\0': '0', '\n': 'n', '\t': 't', '\r': 'r', '\\': '\\' };

export function valueText(state: ProgramState, value: Value, room: number = USUAL_ROOM): string {
  const { type } = value;
  if (!isStored(value)) return scalarText(state, type, value.scalar, room);
  if (state.isAllUnset(value)) return NOT_SET;
  if (type.kind === 'array') {
    const elementAt = (index: number): StoredValue => partOf(value, type.element, index * type.element.size);
    const text = isCharacter(type.element) && stringText(state, value.address, type.length, true);
    return text || listText(type.length, room, (index, left) => valueText(state, elementAt(index), left));
  }
  if (type.kind === 'struct') {
    const members = membersOf(type);
    return listText(members.length, room, (index, left) => {
      const { name, type, offset, bits } = members[index];
      // A pointer inside a struct is not followed, since a list may be long or lead back to itself.
      return `${name} = ${valueText(state, partOf(value, type, offset, bits), type.kind === 'pointer' ? 0 : left)}`;
    });
  }
  if (type.kind === 'void' || type.kind === 'function') return hexadecimal(value.address);
  return state.isSet(value) ? scalarText(state, type, readScalar(state.memory, value), room) : NOT_SET;
}

/** What a pointer leads to: one value, or an array of all that follow it. Undefined where it can't be followed. */
export function targetOf(state: ProgramState, { target }: PointerType, address: number): StoredValue | undefined {
  const count = target.size > 0 ? state.countAt(address, target) : 0;
  if (count === 0) return undefined;
  if (count === 1) return { type: target, address };
  const isLiteral = isCharacter(target) && !state.variableAt(address) && !state.isOnHeap(address);
  const bytes = new Uint8Array(state.memory.buffer, address, count);
  return { type: arrayOf(target, isLiteral ? bytes.indexOf(0) + 1 : count), address };
}

/** A cell of a view. */
export function heightText(state: ProgramState, cell: StoredValue): string {
  if (!state.isSet(cell)) return NOT_SET;
  const height = Number(readScalar(state.memory, cell));
  return Math.abs(height) < 1e9 ? twoDecimals(height) : floatText(height, cell.type.size);
}

function listText(count: number, room: number, itemText: (index: number, room: number) => string): string {
  const items: string[] = [];
  for (let left = room; items.length < count && left > 0; left -= items[items.length - 1].length + 2) {
    items.push(itemText(items.length, left));
  }
  return `{${[...items, ...(items.length < count ? ['…'] : [])].join(', ')}}`;
}

function scalarText(state: ProgramState, type: CType, scalar: Scalar, room: number): string {
  if (type.kind === 'pointer') return pointerText(state, type, Number(scalar), room);
  return type.kind === 'integer' ? integerText(type, BigInt(scalar)) : floatText(Number(scalar), type.size);
}

function integerText({ shownAs, constants = new Map() }: IntegerType, value: bigint): string {
  if (shownAs === 'bool' && value <= 1n) return String(value === 1n);
  const character = String.fromCharCode(Number(value));
  if (shownAs === 'char' && /[ -~\0\n\t\r]/.test(character)) return `${value} ${quoted(character, "'")}`;
  return [...constants].find(([, constant]) => constant === value)?.[0] ?? String(value);
}

/** With the fewest digits that still mean this very number. */
function floatText(value: number, size: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  for (let digits = 1; size === 4 && digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return String(shorter);
  }
  return String(value);
}

function pointerText(state: ProgramState, type: PointerType, address: number, room: number): string {
  if (address === 0) return 'NULL';
  const place = hexadecimal(address);
  if (type.target.kind === 'function') return state.debugInfo.functionPointers.get(address) ?? `${place} (not valid)`;
  const count = state.countAt(address, type.target);
  if (count === 0) return `${place} (${whyNotValid(state, address)})`;
  const text = isCharacter(type.target) && stringText(state, address, count, false);
  if (text) return text;
  const target = room > 0 && targetOf(state, type, address);
  return target ? `${place} → ${valueText(state, target, target.type.kind === 'pointer' ? 0 : room)}` : place;
}

function whyNotValid(state: ProgramState, address: number): string {
  if (state.isFreed(address)) return 'freed';
  return state.countAt(address - 1, VOID) > 0 ? 'past the end' : 'not valid';
}

/** Undefined where the bytes are not text, as in an array of flags. An array must have more than zeros to count. */
function stringText(state: ProgramState, address: number, count: number, isArray: boolean): string | undefined {
  const bytes = new Uint8Array(state.memory.buffer, address, Math.min(count, state.memory.byteLength - address));
  const zero = bytes.indexOf(0);
  const length = zero < 0 ? bytes.length : zero;
  if (!state.isSet({ type: arrayOf(CHAR, Math.min(length + 1, bytes.length)), address })) return undefined;
  const isFlags =
    isArray && length === 0 && bytes.some((byte, i) => byte && state.isSet({ type: CHAR, address: address + i }));
  const text = new TextDecoder().decode(bytes.subarray(0, Math.min(length, MAX_STRING_BYTES)));
  if (isFlags || /[^\P{Cc}\n\t\r]|\ufffd(?!$)|^\ufffd/u.test(text)) return undefined;
  return quoted(text, '"') + (length > MAX_STRING_BYTES ? '…' : '');
}

function quoted(text: string, quote: string): string {
  const escape = (found: string): string =>
    found === quote || ESCAPES[found] ? `\\${ESCAPES[found] ?? found}` : found;
  return quote + text.replace(/[\0\n\t\r\\'"]/g, escape) + quote;
}

function hexadecimal(address: number): string {
  return `0x${address.toString(16)}`;
}
