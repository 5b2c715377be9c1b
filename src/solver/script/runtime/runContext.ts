import type { Incident } from '../../incident';
import { type RunEnd, RunStopped, type SolverHost } from '../../solver';
import type { StackReader } from './stacks';

/** The run that is under way. A program's instances share one, since only one of them runs at a time. */
export class RunContext {
  /** Missing between runs, and while a solver's files load only to show their first values. */
  host?: SolverHost;
  /** Set once the run is over. A solver can catch what is thrown through it, but that does not revive the run. */
  end?: RunEnd;
  isLoading = false;
  private readonly warned = new Set<unknown>();

  constructor(readonly stacks: StackReader) {}

  begin(host: SolverHost | undefined): void {
    this.host = host;
    this.end = undefined;
    if (this.warned.size > 0) this.warned.clear();
  }

  stop(end: RunEnd): never {
    this.end ??= end;
    throw new RunStopped();
  }

  /** Ends the run, at the solver's current line unless the incident has its own. */
  fail(incident: Omit<Incident, 'stack'> | Incident): never {
    this.stop({ kind: 'fault', fault: { stack: this.stacks.now(), ...incident } });
  }

  /** Warns at the solver's current line, once a run for each `key`. */
  warnOnce(key: unknown, describe: () => Omit<Incident, 'stack'>): void {
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.host?.warn({ ...describe(), stack: this.stacks.now() });
  }
}
