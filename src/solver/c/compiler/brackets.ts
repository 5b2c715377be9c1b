/** The places of the commas between the bracket at `open` and its partner, then the partner's. Empty if unclosed. */
export function separators(code: string, open: number): number[] {
  const found: number[] = [];
  for (let at = open, depth = 0; at < code.length; at++) {
    if ('([{'.includes(code[at])) depth++;
    else if (code[at] === ',' && depth === 1) found.push(at);
    else if (')]}'.includes(code[at]) && --depth === 0) return [...found, at];
  }
  return [];
}
