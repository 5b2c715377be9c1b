import { matrixText } from '../../../numberText';
import type { RunContext } from './runContext';

const LOWEST_VALID_ADDRESS = 4096;

/** A solver that does not include gradient.h may pass a long, or nothing. */
type Argument = number | bigint;

function asInt(value: Argument): number {
  return typeof value === 'bigint' ? Number(BigInt.asIntN(32, value)) : value | 0;
}

/** The imports that gradient.h declares. `beforeCall` is told the column and row of each call of the oracle. */
export function oracleCalls(
  runContext: RunContext,
  viewSize: number,
  beforeCall: (x: number, y: number) => void,
): Record<string, (...args: never[]) => unknown> {
  const cells = viewSize * viewSize;
  let floats = new Float32Array(0);

  /** Where the view at `address` starts in `floats`. */
  const viewIndex = (address: number): number => {
    // Growing the memory empties the old array.
    if (floats.length === 0) floats = new Float32Array(runContext.memory.buffer);
    const index = address >>> 2;
    if (index < LOWEST_VALID_ADDRESS / 4) runContext.fail({ code: 'null-pointer' });
    if (index + cells > floats.length) runContext.fail({ code: 'out-of-bounds' });
    return index;
  };

  return {
    generate_view(address: number, row: Argument, column: Argument): void {
      const index = viewIndex(address);
      const x = asInt(column);
      const y = asInt(row);
      beforeCall(x, y);
      runContext.host.generateView(floats, index, y, x);
    },
    declare_peak(column: Argument, row: Argument): number {
      const x = asInt(column);
      const y = asInt(row);
      beforeCall(x, y);
      return runContext.host.declarePeak(x, y) ? 1 : 0;
    },
    print_view(address: number): void {
      const start = viewIndex(address);
      const { host } = runContext;
      if (host.wantsOutput) host.print(matrixText(floats.subarray(start, start + cells), viewSize));
    },
  };
}
