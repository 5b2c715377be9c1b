import { twoDecimals } from '../../../numberText';
import { RunStopped, type SolverHost } from '../../solver';
import type { API_EXPORTS, ScriptArtifact } from '../artifact';
import { blameDivision, show } from './faults';
import type { RunContext } from './runContext';
import type { RuntimeHooks } from './hooks';

type View = number[][];

export type Api = Record<(typeof API_EXPORTS)[number], unknown>;

/** The module './gradient'. `newArray` makes arrays that are the solver's own, also to `instanceof`. */
export function createApi(
  { viewSize, randMax }: ScriptArtifact,
  runContext: RunContext,
  hooks: RuntimeHooks,
  newArray: <T>() => T[],
): Api {
  const cells = new Float32Array(viewSize * viewSize);

  function hostFor(caller: string): SolverHost {
    if (runContext.end) runContext.stop(runContext.end);
    if (runContext.host && !runContext.isLoading) return runContext.host;
    const detail = `${caller} was called while the file was loading. Only define findHighestPoint: it is called for you`;
    return runContext.fail({ code: 'uncaught-exception', detail });
  }

  /** Fractions are dropped, as C drops them on the way into an int. */
  function coordinate(value: unknown, role: string): number {
    if (Number.isFinite(value)) return (value as number) | 0;
    const detail = `A number is needed for ${role}, but it was ${show(value)}`;
    return runContext.fail(blameDivision(value, role, hooks) ?? { code: 'uncaught-exception', detail });
  }

  function rethrow(error: unknown): never {
    if (error instanceof RunStopped) runContext.stop({ kind: 'stopped' });
    throw error;
  }

  function fillView(view: View, centerY: unknown, centerX: unknown): View {
    const host = hostFor('generateView');
    const y = coordinate(centerY, 'the row given to generateView');
    const x = coordinate(centerX, 'the column given to generateView');
    hooks.oracleCalled();
    try {
      host.generateView(cells, 0, y, x);
    } catch (error) {
      rethrow(error);
    }
    for (let row = 0, cell = 0; row < viewSize; row++) {
      const heights = (view[row] ??= newArray());
      for (let column = 0; column < viewSize; column++) heights[column] = cells[cell++];
    }
    return view;
  }

  function generateView(first: unknown, second: unknown, third?: unknown): View {
    return Array.isArray(first) ? fillView(first, second, third) : fillView(newArray(), first, second);
  }

  function declarePeak(peakX: unknown, peakY: unknown): boolean {
    const host = hostFor('declarePeak');
    const x = coordinate(peakX, 'the column given to declarePeak');
    const y = coordinate(peakY, 'the row given to declarePeak');
    hooks.oracleCalled();
    try {
      return host.declarePeak(x, y);
    } catch (error) {
      return rethrow(error);
    }
  }

  function printView(view: View): void {
    if (!Array.isArray(view)) throw new TypeError(`printView needs a view, but was given ${show(view)}`);
    if (!runContext.host?.wantsOutput) return;
    const printed = (height: number): string => `${twoDecimals(Number(height))} `;
    runContext.host.print(`${view.map((row) => `${Array.from(row ?? [], printed).join('')}\n`).join('')}\n`);
  }

  return {
    generateView,
    declarePeak,
    printView,
    rand: (): number => runContext.host?.rand.next() ?? 0,
    VIEW_SIZE: viewSize,
    VIEW_RADIUS: viewSize >> 1,
    RAND_MAX: randMax,
    generate_view: generateView,
    declare_peak: declarePeak,
    print_view: printView,
  };
}
