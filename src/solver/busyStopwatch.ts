/** Counts only the time in which this process had a core, so that other programs can't use up a solver's limit. */
export class BusyStopwatch {
  private total = 0;
  private lastTime = performance.now();
  private lastUsage = process.cpuUsage();

  /** Since it was made. Node 20 can't tell one thread's processor time, so it is capped at the time that has passed. */
  seconds(): number {
    const [time, usage] = [performance.now(), process.cpuUsage()];
    const microseconds = usage.user + usage.system - this.lastUsage.user - this.lastUsage.system;
    this.total += Math.min((time - this.lastTime) / 1e3, microseconds / 1e6);
    [this.lastTime, this.lastUsage] = [time, usage];
    return this.total;
  }
}
