import { buildChecked } from '../checked/build';
import { buildInspected } from '../inspect/build/buildInspected';
import { buildC } from './build';
import type { CompileJob } from './link';

/** The ways to build one solver. Each runs on the compiler's thread, and gives data that can cross to another. */
export const VARIANTS = {
  scored: buildC,
  checked: buildChecked,
  inspected: buildInspected,
};

export type Variant = keyof typeof VARIANTS;
export type VariantBuild<V extends Variant> = ReturnType<(typeof VARIANTS)[V]>;

export interface VariantJob<V extends Variant = Variant> extends CompileJob {
  /** By default `scored`. */
  variant?: V;
}
