// V8 optimises a WebAssembly function once a budget of its code has run. It reads the budget as it makes a module
// or an instance.
import v8 from 'node:v8';

/** That of newer releases. Node 20 waits a seventh as long. */
const USUAL_BUDGET = 13_000_000;
const LARGEST_BUDGET = 2_000_000_000;

/** Optimising the compiler takes seconds of both cores, from the very builds that it was meant to speed up. */
export function withLateTierUp<T>(make: () => T): T {
  v8.setFlagsFromString(`--wasm-tiering-budget=${LARGEST_BUDGET}`);
  try {
    return make();
  } finally {
    v8.setFlagsFromString(`--wasm-tiering-budget=${USUAL_BUDGET}`);
  }
}
