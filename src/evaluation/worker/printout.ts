import type { PrintedText } from '../report';

/** What a solver prints in one run, by call, up to a limit. */
export class Printout {
  readonly texts: PrintedText[] = [];
  isCut = false;
  private room: number;

  constructor(limitKb: number) {
    this.room = limitKb * 1024;
  }

  add(call: number, printed: string): void {
    const text = printed.slice(0, this.room);
    this.isCut ||= text.length < printed.length;
    this.room -= text.length;
    const last = this.texts.at(-1);
    if (last?.call === call) last.text += text;
    else if (text) this.texts.push({ call, text });
  }
}
