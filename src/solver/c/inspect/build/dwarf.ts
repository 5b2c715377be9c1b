// Reads the tree of entries in DWARF 4's .debug_info, in the forms that clang writes.
import { Reader, sectionOf, type WasmProgram } from '../../wasm/binary';

export const TAG = {
  array: 0x01,
  enumeration: 0x04,
  parameter: 0x05,
  block: 0x0b,
  member: 0x0d,
  pointer: 0x0f,
  struct: 0x13,
  functionType: 0x15,
  typedef: 0x16,
  union: 0x17,
  base: 0x24,
  const: 0x26,
  function: 0x2e,
  variable: 0x34,
};

const ATTRIBUTES = {
  0x02: 'location',
  0x03: 'name',
  0x0b: 'byteSize',
  0x0d: 'bitSize',
  0x10: 'lineTable',
  0x11: 'lowPc',
  0x12: 'highPc',
  0x1c: 'constant',
  0x37: 'count',
  0x38: 'memberOffset',
  0x3a: 'file',
  0x3b: 'line',
  0x3e: 'encoding',
  0x40: 'frameBase',
  0x49: 'type',
  0x55: 'ranges',
  0x6b: 'bitOffset',
} as const;

type AttributeName = (typeof ATTRIBUTES)[keyof typeof ATTRIBUTES];
type NumberAttributes = Partial<Record<Exclude<AttributeName, keyof OtherAttributes>, number>>;

interface OtherAttributes {
  name?: string;
  type?: Entry;
  /** An entry where the length is a variable's. */
  count?: number | Entry;
  /** An expression, or the offset of a list of them in .debug_loc. */
  location?: Uint8Array | number;
  frameBase?: Uint8Array;
}

export type Entry = { tag: number; children: Entry[] } & NumberAttributes & OtherAttributes;

interface Abbreviation {
  tag: number;
  hasChildren: boolean;
  /** Each is an attribute and its form. */
  fields: number[][];
}

const FORM = {
  string: 0x08,
  signed: 0x0d,
  stringOffset: 0x0e,
  unsigned: 0x0f,
  reference: 0x13,
  expression: 0x18,
  present: 0x19,
};
/** The bytes that addresses, constants, flags, references and section offsets take. */
const FIXED_SIZES: Record<number, number> = { 0x01: 4, 0x05: 2, 0x06: 4, 0x07: 8, 0x0b: 1, 0x0c: 1, 0x13: 4, 0x17: 4 };

export function sectionReader({ bytes, sections }: WasmProgram, name: string, offset: number): Reader {
  return new Reader(bytes, sectionOf(sections, name).start + offset);
}

/** One root for each .c file. */
export function readUnits(program: WasmProgram): Entry[] {
  const { start, end } = sectionOf(program.sections, '.debug_info');
  const units: Entry[] = [];
  for (const reader = new Reader(program.bytes, start); reader.at < end;) units.push(readUnit(program, reader));
  return units;
}

function readUnit(program: WasmProgram, reader: Reader): Entry {
  const start = reader.at;
  const [, , abbreviationsAt] = [4, 2, 4, 1].map((size) => reader.fixed(size));
  const abbreviations = readAbbreviations(sectionReader(program, '.debug_abbrev', abbreviationsAt));
  const entries = new Map<number, Entry>();
  // An entry may be named before it is read.
  const entryAt = (offset: number): Entry =>
    entries.get(offset) ?? entries.set(offset, { tag: 0, children: [] }).get(offset)!;

  const readValue = (form: number): unknown => {
    if (form === FORM.reference) return entryAt(reader.fixed(4));
    if (form in FIXED_SIZES) return reader.fixed(FIXED_SIZES[form]);
    if (form === FORM.string) return reader.zeroEnded();
    if (form === FORM.stringOffset) return sectionReader(program, '.debug_str', reader.fixed(4)).zeroEnded();
    if (form === FORM.signed) return reader.signed();
    if (form === FORM.unsigned) return reader.unsigned();
    if (form === FORM.present) return 1;
    if (form !== FORM.expression) throw new Error(`its debug information has the unknown form ${form}`);
    const length = reader.unsigned();
    return reader.bytes.subarray(reader.at, (reader.at += length));
  };

  const readEntry = (): Entry | undefined => {
    const offset = reader.at - start;
    const abbreviation = abbreviations.get(reader.unsigned());
    if (!abbreviation) return undefined;
    const entry = Object.assign(entryAt(offset), { tag: abbreviation.tag });
    for (const [attribute, form] of abbreviation.fields) {
      const value = readValue(form);
      if (attribute in ATTRIBUTES) Object.assign(entry, { [ATTRIBUTES[attribute as keyof typeof ATTRIBUTES]]: value });
    }
    for (let child; abbreviation.hasChildren && (child = readEntry());) entry.children.push(child);
    return entry;
  };
  return readEntry() as Entry;
}

function readAbbreviations(reader: Reader): Map<number, Abbreviation> {
  const abbreviations = new Map<number, Abbreviation>();
  for (let code; (code = reader.unsigned());) {
    const abbreviation: Abbreviation = { tag: reader.unsigned(), hasChildren: reader.byte() === 1, fields: [] };
    for (let field; (field = [reader.unsigned(), reader.unsigned()])[0] !== 0;) abbreviation.fields.push(field);
    abbreviations.set(code, abbreviation);
  }
  return abbreviations;
}
