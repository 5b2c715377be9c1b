// Computes the cone four cells at a time with WebAssembly's vector instructions, which round exactly as the course's
// C does. The program is so small that it is written out here. Its memory is its own, and no solver can reach it.

const [I32, F32, V128] = [0x7f, 0x7d, 0x7b];
/** The parameters, and then the locals. */
const [FIRST_DX, DY, PEAK_HEIGHT, SLOPE, ROW_BYTES, ALL_BYTES, AT, ROW_END, DX] = Array(9).keys();

type Code = number[];
const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
const operator =
  (...opcode: number[]) =>
  (...operands: Code[]): Code => [...operands.flat(), ...opcode];
const floats = (...values: number[]): Code => [...new Uint8Array(Float32Array.from(values).buffer)];
const sized = (...content: (number | Code)[]): Code => {
  const bytes = content.flat();
  return [(bytes.length & 0x7f) | 0x80, bytes.length >> 7, ...bytes];
};
const doWhile = (body: Code[], condition: Code): Code => [0x03, 0x40, ...body.flat(), ...condition, 0x0d, 0, 0x0b];

const int = { add: operator(0x6a), less: operator(0x49), sixteen: [0x41, 16] };
const float = { add: operator(0x92), multiply: operator(0x94), one: [0x43, ...floats(1)] };
const vector = {
  of: (...values: number[]): Code => [0xfd, 0x0c, ...floats(...values)],
  splat: operator(0xfd, 0x13),
  store: operator(0xfd, 0x0b, 2, 0),
  sqrt: operator(0xfd, 0xe3, 1),
  add: operator(0xfd, 0xe4, 1),
  subtract: operator(0xfd, 0xe5, 1),
  multiply: operator(0xfd, 0xe6, 1),
};

function program(): Uint8Array<ArrayBuffer> {
  const squared = vector.add(vector.multiply(get(DX), get(DX)), vector.splat(float.multiply(get(DY), get(DY))));
  const drop = vector.multiply(vector.sqrt(squared), vector.splat(get(SLOPE)));
  // The last four cells of a row may reach into the next, which is written afterwards.
  const fourCells = [
    vector.store(get(AT), vector.subtract(vector.splat(get(PEAK_HEIGHT)), drop)),
    set(DX, vector.add(get(DX), vector.of(4, 4, 4, 4))),
    set(AT, int.add(get(AT), int.sixteen)),
  ];
  const row = [
    set(AT, get(ROW_END)),
    set(ROW_END, int.add(get(ROW_END), get(ROW_BYTES))),
    set(DX, vector.add(vector.splat(get(FIRST_DX)), vector.of(0, 1, 2, 3))),
    doWhile(fourCells, int.less(get(AT), get(ROW_END))),
    set(DY, float.add(get(DY), float.one)),
  ];
  const name = (text: string): Code => sized([...new TextEncoder().encode(text)]);
  const sections = {
    header: [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    types: [1, ...sized(1, 0x60, 6, F32, F32, F32, F32, I32, I32, 0)],
    functions: [3, ...sized(1, 0)],
    memory: [5, ...sized(1, 1, 1, 1)],
    exports: [7, ...sized(2, name('fill'), 0, 0, name('memory'), 2, 0)],
    code: [10, ...sized(1, sized(2, 2, I32, 1, V128, doWhile(row, int.less(get(ROW_END), get(ALL_BYTES))), 0x0b))],
  };
  return Uint8Array.from(Object.values(sections).flat());
}

/** The memory is one page, less the room for those last cells. */
const MAX_CELLS = 65536 / 4 - 4;

class ConeKernel {
  private readonly fill: (...parameters: number[]) => void;
  private readonly memory: ArrayBuffer;
  /** By their number. Making such an array takes as long as filling it. */
  private readonly cells: Float32Array[] = [];

  constructor() {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(program()));
    this.fill = exports.fill as ConeKernel['fill'];
    this.memory = (exports.memory as WebAssembly.Memory).buffer;
  }

  /** Writes a rectangle row by row from `offset`. Its first cell is `dx` columns and `dy` rows from the peak. */
  write(
    target: Float32Array,
    offset: number,
    dx: number,
    dy: number,
    columns: number,
    rows: number,
    peakHeight: number,
    slope: number,
  ): void {
    const rowsAtOnce = (MAX_CELLS / columns) | 0;
    for (let row = 0; row < rows; row += rowsAtOnce) {
      const count = Math.min(rowsAtOnce, rows - row) * columns;
      this.fill(dx, dy + row, peakHeight, slope, 4 * columns, 4 * count);
      target.set((this.cells[count] ??= new Float32Array(this.memory, 0, count)), offset + row * columns);
    }
  }
}

let kernel: ConeKernel | undefined;

export function coneKernel(): ConeKernel {
  return (kernel ??= new ConeKernel());
}
