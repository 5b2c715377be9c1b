/** Runs the last action asked for, once the asking has paused. */
export class Debouncer {
  private timer?: NodeJS.Timeout;

  constructor(private readonly milliseconds: number) {}

  after(action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, this.milliseconds);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
