import type { Incident } from '../../incident';
import type { SolverHost } from '../../solver';
import type { Stack } from '../../source';

/** Thrown through the solver to end its run. */
export class Fault {
  constructor(readonly incident: Incident) {}
}

/** What the functions that a solver imports know of the instance that calls them. */
export interface RunContext {
  readonly host: SolverHost;
  readonly memory: WebAssembly.Memory;
  stack(): Stack;
  /** Ends the run at the solver's current line. */
  fail(incident: Omit<Incident, 'stack'>): never;
  /** Warns at the solver's current line, once a run for each `key`. */
  warnOnce(key: number | string, describe: () => Omit<Incident, 'stack'>): void;
}

export function readText(memory: WebAssembly.Memory, address: number): string {
  const bytes = new Uint8Array(memory.buffer).subarray(address, address + 1000);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}
