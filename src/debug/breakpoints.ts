import type { DebugInfo, Site } from '../solver/c/inspect/debugInfo';
import { evaluate, holds, parseIn } from '../solver/c/inspect/expressions/evaluate';
import type { Expression } from '../solver/c/inspect/expressions/parser';
import type { ProgramState } from '../solver/c/inspect/values/programState';
import { UnsetError } from '../solver/c/inspect/values/value';
import { briefText } from '../solver/c/inspect/values/variables';
import { UserError } from '../userError';

export interface BreakpointOptions {
  id: number;
  condition?: string;
  /** Such as "5", ">= 5" or "% 5". Hits count from the start of the run, so that they are the same in both directions. */
  hitCondition?: string;
  /** Printed instead of stopping. Expressions go in braces. */
  logMessage?: string;
}

export type LineRequest = BreakpointOptions & { line: number };

/** Where a breakpoint was put, or why it was not. */
export type Placement = { id: number } & ({ line?: number } | { problem: string });

/** What a breakpoint does when the run comes to it. */
export type Hit = { id: number; log?: string; problem?: string };

const HIT_TESTS: Record<string, (hits: number, count: number) => boolean> = {
  '==': (hits, count) => hits === count,
  '>=': (hits, count) => hits >= count,
  '>': (hits, count) => hits > count,
  '<=': (hits, count) => hits <= count,
  '<': (hits, count) => hits < count,
  '%': (hits, count) => hits % count === 0,
};
const INNERMOST = { frame: 0 };

/** The condition, hit count and message of a breakpoint on a line or on a variable. */
export class Breakpoint {
  hits = 0;
  private readonly condition?: Expression;
  private readonly isWantedHit?: (hits: number) => boolean;

  /** Throws a UserError where one of them has a mistake. */
  constructor(
    debugInfo: DebugInfo,
    private readonly options: BreakpointOptions,
  ) {
    const { condition, hitCondition } = options;
    if (condition?.trim()) this.condition = parseIn(debugInfo, condition, (name) => isVariableName(debugInfo, name));
    if (!hitCondition?.trim()) return;
    const [, operator = '==', count] = /^\s*(?:(==|>=|<=|>|<|%)|=)?\s*(\d+)\s*$/.exec(hitCondition) ?? [];
    if (!count)
      throw new UserError('A hit count is a number, such as 5. It can also be >= 5, or % 5 for every fifth hit.');
    this.isWantedHit = (hits) => HIT_TESTS[operator](hits, Number(count));
  }

  get countsHits(): boolean {
    return this.isWantedHit !== undefined;
  }

  /** Undefined where the run just goes on. `stateOf` is only asked where it is needed. */
  hit(stateOf: () => ProgramState): Hit | undefined {
    const { id, condition, logMessage } = this.options;
    try {
      if (this.condition && !holds(stateOf(), INNERMOST, this.condition)) return undefined;
    } catch (error) {
      if (error instanceof UnsetError) return undefined;
      if (error instanceof UserError)
        return { id, problem: `The condition ${condition} has a mistake. ${error.message}` };
      throw error;
    }
    if (this.isWantedHit?.(++this.hits) === false) return undefined;
    return {
      id,
      log: logMessage ? logMessage.replace(/\{([^{}]+)\}/g, (_, text) => logValue(stateOf(), text)) : undefined,
    };
  }
}

/** The first site on a line, or on the next line of the same function that has code. */
export function siteOfLine({ sites, functions }: DebugInfo, file: string, line: number): Site | undefined {
  const below = sites.filter((site) => site.file === file && site.line >= line);
  const site = below.reduce<Site | undefined>(
    (best, other) => (best && best.line <= other.line ? best : other),
    undefined,
  );
  const isAboveItsFunction = functions.some(
    (each) => each.file === file && each.line > line && each.line <= (site?.line ?? 0),
  );
  return isAboveItsFunction ? undefined : site;
}

function isVariableName({ units, functions }: DebugInfo, name: string): boolean {
  const variables = [...units.flatMap(({ globals }) => globals), ...functions.flatMap(({ variables }) => variables)];
  return variables.some((variable) => variable.name === name);
}

function logValue(state: ProgramState, expression: string): string {
  try {
    return briefText(state, evaluate(state, INNERMOST, expression));
  } catch (error) {
    if (error instanceof UserError) return `<${error.message}>`;
    throw error;
  }
}
