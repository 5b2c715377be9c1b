import { matrixText } from '../../../words';
import type { RunContext } from './runContext';

const LOWEST_VALID_ADDRESS = 4096;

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
    generate_view(address: number, centerY: number, centerX: number): void {
      const index = viewIndex(address);
      beforeCall(centerX | 0, centerY | 0);
      runContext.host.generateView(floats, index, centerY | 0, centerX | 0);
    },
    declare_peak(x: number, y: number): number {
      beforeCall(x | 0, y | 0);
      return runContext.host.declarePeak(x | 0, y | 0) ? 1 : 0;
    },
    print_view(address: number): void {
      const start = viewIndex(address);
      const { host } = runContext;
      if (host.wantsOutput) host.print(matrixText(floats.subarray(start, start + cells), viewSize));
    },
  };
}
