// The types, globals and table of a program, which adding calls to it depends on.
import { Reader, SECTION, type WasmProgram } from '../../wasm/binary';
import { OP, readInstruction } from '../../wasm/instructions';

export const ELEMENT_SECTION = 9;
const FUNCTION_EXPORT = 0;

export interface Signature {
  parameters: number[];
  results: number[];
}

/** A function's index as it stands in the file. */
export interface FunctionReference {
  index: number;
  start: number;
  end: number;
}

export class ModuleLayout {
  readonly types: Signature[];
  /** By function index, so the imports come first. */
  readonly functions: Signature[];
  readonly globals: { type: number; isMutable: boolean }[];
  readonly exported = new Map<string, FunctionReference>();
  /** By the value of a pointer to the function. */
  readonly table = new Map<number, FunctionReference>();

  constructor(private readonly program: WasmProgram) {
    this.types = this.listIn(SECTION.type, (reader) => {
      reader.byte();
      return { parameters: reader.list(() => reader.byte()), results: reader.list(() => reader.byte()) };
    });
    const imported = this.listIn(
      SECTION.import,
      (reader) => [reader.name(), reader.name(), reader.byte(), reader.unsigned()][3],
    );
    const defined = this.listIn(SECTION.function, (reader) => reader.unsigned());
    this.functions = [...imported, ...defined].map((type) => this.types[Number(type)]);
    this.globals = this.listIn(SECTION.global, (reader) => {
      const global = { type: reader.byte(), isMutable: reader.byte() === 1 };
      readConstant(reader);
      return global;
    });
    this.listIn(SECTION.export, (reader) => {
      const [name, kind, reference] = [reader.name(), reader.byte(), readReference(reader)];
      if (kind === FUNCTION_EXPORT) this.exported.set(name, reference);
    });
    this.listIn(ELEMENT_SECTION, (reader) => {
      reader.unsigned();
      const first = readConstant(reader);
      reader.list(() => readReference(reader)).forEach((reference, i) => this.table.set(first + i, reference));
    });
  }

  /** Of the call_indirect at an offset. */
  indirectSignature(offset: number): Signature {
    return this.types[new Reader(this.program.bytes, offset + 1).unsigned()];
  }

  private listIn<T>(id: number, readItem: (reader: Reader) => T): T[] {
    const section = this.program.sections.find((each) => each.id === id);
    const reader = section && new Reader(this.program.bytes, section.start);
    return reader?.list(() => readItem(reader)) ?? [];
  }
}

function readReference(reader: Reader): FunctionReference {
  const start = reader.at;
  return { index: reader.unsigned(), start, end: reader.at };
}

function readConstant(reader: Reader): number {
  const { operand } = readInstruction(reader);
  while (readInstruction(reader).op !== OP.end);
  return operand;
}
