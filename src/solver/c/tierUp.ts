import v8 from 'node:v8';

/** How much of a WebAssembly function runs before newer releases of V8 optimise it. Node 20 waits a seventh as long. */
const USUAL_BUDGET = 13_000_000;

let currentBudget = parseInt(process.versions.v8) < 12 ? 0 : USUAL_BUDGET;

/** Optimising the compiler's lukewarm parts takes the cores from the very build that it was meant to speed up. */
export function delayTierUp(budget: number = USUAL_BUDGET): void {
  if (budget <= currentBudget) return;
  currentBudget = budget;
  v8.setFlagsFromString(`--wasm-tiering-budget=${budget}`);
}
