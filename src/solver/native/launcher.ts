import type { ProcessRegistry } from '../solver';
import type { Executable } from './artifact';
import { HarnessProcess } from './harnessProcess';
import { RunLogParser } from './runLog';

/** Starts one executable. A harness restarts its solver far faster than Node starts a harness, so each is used again. */
export class Launcher {
  readonly reader: RunLogParser;
  private readonly started = new Set<HarnessProcess>();
  private readonly spares: HarnessProcess[] = [];

  constructor(
    private readonly executable: Executable,
    private readonly processes: ProcessRegistry,
  ) {
    this.reader = new RunLogParser(executable.frames);
  }

  /** A process whose solver has not run yet. */
  take(): HarnessProcess {
    const harness = this.spares.pop() ?? new HarnessProcess(this.executable.file, this.processes);
    this.started.add(harness);
    return harness;
  }

  giveBack(harness: HarnessProcess): void {
    if (this.executable.canRestart && harness.restart()) this.spares.push(harness);
    else void harness.end().then(() => this.started.delete(harness));
  }

  async endAll(): Promise<void> {
    const all = [...this.started];
    this.started.clear();
    this.spares.length = 0;
    await Promise.all(all.map((harness) => harness.end()));
  }
}
