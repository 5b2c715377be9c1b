/** What toolchain/runtime.c and the patches let the engine reach in a built solver. */
export interface Exports {
  memory: WebAssembly.Memory;
  fuel: WebAssembly.Global;
  context: WebAssembly.Global;
  site: WebAssembly.Global;
  /** Counts only in a build that asks for it. */
  turns: WebAssembly.Global;
  /** 1 while the host wants printed text. */
  printing: WebAssembly.Global;
  /** Set to make endless recursion return. */
  overflowed: WebAssembly.Global;
  stack_pointer: WebAssembly.Global;
  __heap_base: WebAssembly.Global;
  /** The lowest address that the solver's own frames have reached. */
  lowest_frame(): number;
  set_fill(byte: number): void;
  start(): void;
  run(): void;
}
