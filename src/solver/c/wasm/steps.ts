import { type Instruction, isControl, OP } from './instructions';

/** A step is meant to take about the same time whatever the code. */
const CODE_BYTES_PER_STEP = 96;
/** Code that is skipped is counted too, but only up to this much at a time. Counting exactly would slow every loop. */
const MAX_STEPS_AHEAD = 3;

/** A place where the countdown pays for the code that follows. */
export interface MeteringPoint {
  at: number;
  steps: number;
  /** Set at the start of a function (0) or of a loop (its line, where it has one). Only there is the countdown checked. */
  loopLine?: number;
}

/** `lineAt` gives 0 for code without a line, and is missing for a function of the C library. */
export function chargesOf(instructions: Instruction[], lineAt?: (offset: number) => number): MeteringPoint[] {
  const charges: MeteringPoint[] = [];
  const startRegion = (at: number): { head: MeteringPoint; latest: MeteringPoint } => {
    const head = { at, steps: 0, loopLine: 0 };
    charges.push(head);
    return { head, latest: head };
  };
  // The innermost loop, or else the function, at each depth of nesting. Each counts its own code only.
  const open = [startRegion(instructions[0].start)];
  let straightFrom = instructions[0].start;
  for (const { op, start, end } of instructions) {
    const region = open[open.length - 1];
    // A loop's first line holds its keyword, and the jump back carries that line.
    const line = region === open[0] ? 0 : (lineAt?.(start) ?? 0);
    if (line > 0 && (!region.head.loopLine || line < region.head.loopLine)) region.head.loopLine = line;
    if (!isControl(op)) continue;

    const steps = (end - straightFrom) / CODE_BYTES_PER_STEP;
    if (straightFrom < start && straightFrom > region.head.at && region.latest.steps + steps > MAX_STEPS_AHEAD) {
      charges.push((region.latest = { at: straightFrom, steps: 0 }));
    }
    region.latest.steps += steps;
    straightFrom = end;
    if (op === OP.loop) open.push(startRegion(end));
    if (op === OP.block || op === OP.if) open.push(region);
    if (op === OP.end) open.pop();
  }
  return charges.map((charge) => ({ ...charge, steps: Math.max(1, Math.round(charge.steps)) }));
}
