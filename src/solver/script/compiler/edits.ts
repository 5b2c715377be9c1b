import type { Node } from 'acorn';

/** Changes to a text that leave every line where it was. Inner nodes must be edited before outer ones. */
export class TextEdits {
  private readonly openings = new Map<number, string>();
  private readonly closings = new Map<number, string>();
  private readonly replacements = new Map<number, { end: number; text: string }>();

  constructor(private readonly original: string) {}

  wrap({ start, end }: Node, opening: string, closing: string): void {
    // The space keeps the opening apart from a keyword, as in return(a)[0].
    this.openings.set(start, ` ${opening}${this.openings.get(start) ?? ''}`);
    this.closings.set(end, (this.closings.get(end) ?? '') + closing);
  }

  /** Replaces the punctuation between two nodes. */
  replace(start: number, end: number, text: string): void {
    this.replacements.set(start, { end, text: text + this.original.slice(start, end).replace(/[^\n]/g, '') });
  }

  apply(): string {
    const places = new Set([...this.openings.keys(), ...this.closings.keys(), ...this.replacements.keys()]);
    let result = '';
    let copied = 0;
    for (const place of [...places].sort((a, b) => a - b)) {
      const replacement = this.replacements.get(place);
      result += this.original.slice(copied, place);
      result += (this.closings.get(place) ?? '') + (this.openings.get(place) ?? '') + (replacement?.text ?? '');
      copied = replacement?.end ?? place;
    }
    return result + this.original.slice(copied);
  }
}
