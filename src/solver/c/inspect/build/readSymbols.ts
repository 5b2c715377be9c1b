// The functions, blocks and variables that a program's debug information describes.
import { Reader, SECTION, sectionOf, type WasmProgram } from '../../wasm/binary';
import { readFilePaths } from '../../wasm/lineTable';
import type { DebugFunction, DebugVariable, Scope, Unit } from '../debugInfo';
import type { VariableLocation } from '../types';
import { type Entry, readUnits, sectionReader, TAG } from './dwarf';
import { TypeReader } from './readTypes';
import type { SourceLines } from './sourceLines';

/** Offsets in the linked program. */
interface CodeRange {
  start: number;
  end: number;
}

export interface FunctionSymbol extends CodeRange {
  function: DebugFunction;
  /** Its outermost block first, and each block before those inside it. */
  blocks: { ranges: CodeRange[]; scope: Scope }[];
  /** The WebAssembly locals that its variables' addresses depend on. */
  baseLocals: Set<number>;
  frameBase?: number;
}

export interface Symbols {
  units: Unit[];
  functions: FunctionSymbol[];
}

const OPERATION = { address: 0x03, dereference: 0x06, plus: 0x22, plusConstant: 0x23, frameBase: 0x91, wasm: 0xed };
const WASM_LOCATION = { local: 0, global: 3 };
/** Starts a change of base address in a list, and is the address of what the linker has dropped. */
const NO_ADDRESS = 0xffffffff;

/** `linesOf` gives the solver's file at a recorded path. */
export function readSymbols(program: WasmProgram, linesOf: (path: string) => SourceLines | undefined): Symbols {
  const readers = readUnits(program).map((root) => new UnitReader(program, root, linesOf));
  return { units: readers.map(({ unit }) => unit), functions: readers.flatMap((reader) => reader.read()) };
}

class UnitReader {
  private readonly types = new TypeReader((entry) => this.locationOf(entry));
  readonly unit: Unit = { globals: [], types: this.types.named };
  private readonly files: (SourceLines | undefined)[];
  private readonly codeStart: number;
  /** The function that is being read. */
  private symbol?: FunctionSymbol;

  constructor(
    private readonly program: WasmProgram,
    private readonly root: Entry,
    linesOf: (path: string) => SourceLines | undefined,
  ) {
    this.files = [undefined, ...readFilePaths(sectionReader(program, '.debug_line', root.lineTable ?? 0)).map(linesOf)];
    this.codeStart = sectionOf(program.sections, SECTION.code).start;
  }

  read(): FunctionSymbol[] {
    const { children } = this.root;
    this.unit.globals = this.variablesOf(this.root);
    const functions = children.flatMap((entry) => (entry.tag === TAG.function ? this.readFunction(entry) : []));
    for (const entry of children) if ([TAG.typedef, TAG.enumeration].includes(entry.tag)) this.types.typeOf(entry);
    return functions;
  }

  private readFunction(entry: Entry): FunctionSymbol[] {
    const { name = '', line = 1, lowPc = NO_ADDRESS, frameBase } = entry;
    const lines = this.files[entry.file ?? 0];
    if (!lines || lowPc === NO_ADDRESS) return [];
    this.symbol = {
      ...this.rangesOf(entry)[0],
      function: {
        name,
        file: lines.file,
        line,
        endLine: lines.closingLine(name, line),
        unit: this.unit,
        variables: [],
      },
      blocks: [],
      baseLocals: new Set(),
      frameBase: frameBase?.[1] === WASM_LOCATION.local ? new Reader(frameBase, 2).unsigned() : undefined,
    };
    this.readBlock(entry, this.symbol);
    return [this.symbol];
  }

  private readBlock(entry: Entry, symbol: FunctionSymbol, parent?: Scope): void {
    const scope = { variables: this.variablesOf(entry), parent };
    symbol.blocks.push({ ranges: this.rangesOf(entry), scope });
    symbol.function.variables.push(...scope.variables);
    for (const child of entry.children) if (child.tag === TAG.block) this.readBlock(child, symbol, scope);
  }

  /** In the order of the source. Names that start with two underscores are the compiler's. */
  private variablesOf(owner: Entry): DebugVariable[] {
    const variables = owner.children.flatMap((entry): DebugVariable[] => {
      const { tag, name, line = 1 } = entry;
      const lines = this.files[entry.file ?? 0];
      if ((tag !== TAG.variable && tag !== TAG.parameter) || !lines || !name || name.startsWith('__')) return [];
      const location = this.locationOf(entry);
      if (!location) return [];
      const storage = location.local === undefined ? 'static' : tag === TAG.parameter ? 'argument' : 'local';
      const kind = owner === this.root ? 'global' : storage;
      return [
        {
          name,
          type: this.types.typeOf(entry.type),
          kind,
          location,
          file: lines.file,
          line: lines.statementLine(line),
        },
      ];
    });
    const order = ({ kind, line }: DebugVariable): number => (kind === 'argument' ? 0 : line);
    return variables.sort((a, b) => order(a) - order(b));
  }

  private rangesOf({ lowPc = 0, highPc = 0, ranges }: Entry): CodeRange[] {
    if (ranges === undefined) return [{ start: this.codeStart + lowPc, end: this.codeStart + lowPc + highPc }];
    const reader = sectionReader(this.program, '.debug_ranges', ranges);
    const found: CodeRange[] = [];
    for (let base = this.root.lowPc ?? 0; ;) {
      const [start, end] = [reader.fixed(4), reader.fixed(4)];
      if (start === 0 && end === 0) return found;
      if (start === NO_ADDRESS) base = end;
      else found.push({ start: this.codeStart + base + start, end: this.codeStart + base + end });
    }
  }

  private locationOf({ location }: Entry): VariableLocation | undefined {
    if (location === undefined) return undefined;
    const expressions = typeof location === 'number' ? this.listAt(location) : [location];
    // Unoptimised code keeps a variable in one place, so any entry of a list will do.
    const found = expressions.map((bytes) => decodeLocation(bytes, this.symbol?.frameBase)).find(Boolean);
    if (found?.local !== undefined) this.symbol?.baseLocals.add(found.local);
    return found;
  }

  private listAt(offset: number): Uint8Array[] {
    const reader = sectionReader(this.program, '.debug_loc', offset);
    const expressions: Uint8Array[] = [];
    for (let start; (start = reader.fixed(4)) + reader.fixed(4) > 0;) {
      const length = start === NO_ADDRESS ? 0 : reader.fixed(2);
      if (length > 0) expressions.push(reader.bytes.subarray(reader.at, (reader.at += length)));
    }
    return expressions;
  }
}

function decodeLocation(expression: Uint8Array, frameBase?: number): VariableLocation | undefined {
  const location: VariableLocation = { offsets: [0] };
  const add = (amount: number): number => (location.offsets[location.offsets.length - 1] += amount);
  for (const reader = new Reader(expression, 0); reader.at < expression.length;) {
    const operation = reader.byte();
    const kind = operation === OPERATION.wasm ? reader.byte() : undefined;
    if (kind === WASM_LOCATION.local) location.local = reader.unsigned();
    // The only global is the base of the memory, which is 0.
    else if (kind === WASM_LOCATION.global) reader.at += 4;
    else if (operation === OPERATION.address) add(reader.fixed(4));
    else if (operation === OPERATION.plusConstant) add(reader.unsigned());
    else if (operation === OPERATION.dereference) location.offsets.push(0);
    else if (operation === OPERATION.frameBase && frameBase !== undefined) {
      location.local = frameBase;
      add(reader.signed());
    } else if (operation !== OPERATION.plus) return undefined;
  }
  return location.offsets[0] >= NO_ADDRESS - 1 ? undefined : location;
}
