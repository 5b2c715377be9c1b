import type { PrintedText } from '../report';

/** What a solver prints in one run, by call, up to a limit. */
export class OutputBuffer {
  readonly texts: PrintedText[] = [];
  isCut = false;
  private kept = 0;

  constructor(private readonly limitKb: number) {}

  clear(): void {
    this.texts.length = this.kept = 0;
    this.isCut = false;
  }

  add(call: number, printed: string): void {
    const text = printed.slice(0, this.limitKb * 1024 - this.kept);
    this.isCut ||= text.length < printed.length;
    this.kept += text.length;
    const last = this.texts.at(-1);
    if (last?.call === call) last.text += text;
    else if (text) this.texts.push({ call, text });
  }
}
