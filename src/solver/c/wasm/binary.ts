// As much of WebAssembly's binary format as it takes to add a few instructions to a linked program.

export const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  memory: 5,
  global: 6,
  export: 7,
  code: 10,
  data: 11,
};
export const HEADER_BYTES = 8;

export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
  ) {}

  byte(): number {
    if (this.at >= this.bytes.length) throw new Error('the program ends too early');
    return this.bytes[this.at++];
  }

  unsigned(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  signed(): number {
    const start = this.at;
    const value = this.unsigned();
    return this.bytes[this.at - 1] & 0x40 ? value - 2 ** (7 * (this.at - start)) : value;
  }

  /** A little-endian number of a fixed size. */
  fixed(size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value += this.byte() * 256 ** i;
    return value;
  }

  /** Text that its length goes before. */
  name(): string {
    const length = this.unsigned();
    return this.text(length);
  }

  /** Text that ends in a zero byte. */
  zeroEnded(): string {
    const text = this.text(this.bytes.indexOf(0, this.at) - this.at);
    this.at++;
    return text;
  }

  list<T>(readItem: () => T): T[] {
    return Array.from({ length: this.unsigned() }, readItem);
  }

  private text(length: number): string {
    return new TextDecoder().decode(this.bytes.subarray(this.at, (this.at += length)));
  }
}

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

export function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

/** Always five bytes, so that a size can be filled in once it is known. */
export function padded(value: number): number[] {
  return [0, 7, 14, 21, 28].map((shift) => ((value >>> shift) & 0x7f) | (shift < 28 ? 0x80 : 0));
}

export interface Section {
  id: number;
  /** Of a custom section. */
  name?: string;
  start: number;
  end: number;
}

export interface FunctionBody {
  name: string;
  parameters: number;
  /** The type of what it returns, if anything. */
  result?: number;
  start: number;
  end: number;
}

export interface WasmProgram {
  bytes: Uint8Array;
  sections: Section[];
  /** The first functions are imports. */
  importCount: number;
  /** By function index. */
  functionNames: Map<number, string>;
  bodies: FunctionBody[];
}

export function readProgram(bytes: Uint8Array): WasmProgram {
  const sections = readSections(bytes);
  const listIn = <T>(id: number, readItem: (reader: Reader) => T): T[] => {
    const reader = new Reader(bytes, sectionOf(sections, id).start);
    return reader.list(() => readItem(reader));
  };
  const signatures = listIn(SECTION.type, (reader) => {
    reader.byte();
    const [parameters, results] = [reader.list(() => reader.byte()), reader.list(() => reader.byte())];
    return { parameters: parameters.length, result: results[0] };
  });
  const importCount = listIn(SECTION.import, (reader) => {
    const name = `${reader.name()}.${reader.name()}`;
    if (reader.byte() !== 0) throw new Error(`it imports ${name}, which is not a function`);
    reader.unsigned();
  }).length;
  const types = listIn(SECTION.function, (reader) => reader.unsigned());
  const functionNames = readFunctionNames(bytes, sectionOf(sections, 'name'));
  const bodies = listIn(SECTION.code, (reader) => {
    const size = reader.unsigned();
    return { start: reader.at, end: (reader.at += size) };
  }).map((range, index) => ({
    ...range,
    name: functionNames.get(importCount + index) ?? '',
    ...signatures[types[index]],
  }));
  return { bytes, sections, importCount, functionNames, bodies };
}

export function sectionOf(sections: Section[], idOrName: number | string): Section {
  const section = sections.find(({ id, name }) => id === idOrName || name === idOrName);
  if (!section) throw new Error(`the program has no section ${idOrName}`);
  return section;
}

function readSections(bytes: Uint8Array): Section[] {
  const sections: Section[] = [];
  for (const reader = new Reader(bytes, HEADER_BYTES); reader.at < bytes.length;) {
    const id = reader.byte();
    const size = reader.unsigned();
    const end = reader.at + size;
    const name = id === SECTION.custom ? reader.name() : undefined;
    sections.push({ id, name, start: reader.at, end });
    reader.at = end;
  }
  return sections;
}

function readFunctionNames(bytes: Uint8Array, section: Section): Map<number, string> {
  const FUNCTION_NAMES = 1;
  for (const reader = new Reader(bytes, section.start); reader.at < section.end;) {
    const kind = reader.byte();
    const size = reader.unsigned();
    if (kind === FUNCTION_NAMES) return new Map(reader.list(() => [reader.unsigned(), reader.name()]));
    reader.at += size;
  }
  return new Map();
}
