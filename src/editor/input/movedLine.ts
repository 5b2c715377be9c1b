/**
 * Where a line of `before` is in `after`, both counted from 0. `isSame` is false where the line itself was changed or
 * removed, and `line` is then the nearest place to it.
 */
export function movedLine(
  before: readonly string[],
  after: readonly string[],
  line: number,
): { line: number; isSame: boolean } {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  if (line < head) return { line, isSame: true };
  let tail = 0;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (line >= before.length - tail && line < before.length) {
    return { line: line + after.length - before.length, isSame: true };
  }

  // Between the first change and the last, the nth line that reads the same is taken to be the same line.
  const text = before[line]?.trim();
  const twinsIn = (lines: readonly string[]): number[] =>
    lines.flatMap((other, index) =>
      index >= head && index < lines.length - tail && other.trim() === text ? index : [],
    );
  const twins = twinsIn(after);
  const twin = twins[twinsIn(before).indexOf(line)] ?? twins.at(-1);
  if (twin !== undefined) return { line: twin, isSame: true };
  return { line: Math.min(line, Math.max(head, after.length - tail - 1), after.length - 1), isSame: false };
}
