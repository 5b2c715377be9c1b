import { parseArgs } from 'node:util';
import { nearestWord } from '../assignment/nearestWord';
import { UserError } from '../userError';
import { formatCount } from '../numberText';

export const EXIT = { success: 0, someFailed: 1, nothingRan: 2, interrupted: 130 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface Option {
  /** What follows the option, such as "FILE". A switch has none. */
  value?: string;
  required?: boolean;
  help: string;
}

export interface Command {
  summary: string;
  /** The one argument that is not an option, such as "SOLVER", if the command takes it. */
  operand?: string;
  options: Record<string, Option>;
  /** `signal` is aborted by Ctrl+C. A UserError ends the program with its message and status 2. */
  run(args: Arguments, signal: AbortSignal): Promise<ExitStatus>;
}

/** A command line that has been checked against its command. */
export class Arguments {
  /** Empty for a command that takes none. */
  readonly operand: string;
  private readonly values = new Map<string, string>();

  constructor(name: string, { operand, options }: Command, argv: string[]) {
    const types = Object.entries(options).map(([key, { value }]) => [key, { type: value ? 'string' : 'boolean' }]);
    // Strict parsing would take the -1 of "--seed -1" for an option.
    const { tokens, positionals } = parseArgs({
      args: argv,
      options: Object.fromEntries(types),
      strict: false,
      tokens: true,
    });
    for (const token of tokens) {
      if (token.kind !== 'option') continue;
      if (!Object.hasOwn(options, token.name)) {
        const nearest = nearestWord(token.name, Object.keys(options));
        throw new UserError(`"mountain ${name}" has no option ${token.rawName}. Did you mean --${nearest}?`);
      }
      const { value } = options[token.name];
      const lacksValue = !token.value || (!token.inlineValue && token.value.startsWith('--'));
      if (value && lacksValue) throw new UserError(`${token.rawName} needs a value: ${token.rawName} ${value}`);
      if (!value && token.value !== undefined) throw new UserError(`${token.rawName} takes no value.`);
      this.values.set(token.name, token.value ?? '');
    }
    const usage = `Usage: ${usageOf(name, { operand, options })}`;
    const extra = positionals[operand ? 1 : 0];
    if (extra !== undefined) throw new UserError(`"${extra}" is not expected here. ${usage}`);
    if (operand && !positionals[0]) throw new UserError(`${operand} is missing. ${usage}`);
    const missing = Object.keys(options).find((key) => options[key].required && !this.has(key));
    if (missing) throw new UserError(`--${missing} is missing. ${usage}`);
    this.operand = positionals[0] ?? '';
  }

  has(option: string): boolean {
    return this.values.has(option);
  }

  text(option: string): string | undefined {
    return this.values.get(option);
  }

  choice<Choice extends string>(option: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(option);
    if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
    throw new UserError(`--${option} can't be "${text}". It is one of: ${choices.join(', ')}.`);
  }

  integer(option: string, least: number, most: number): number | undefined {
    const text = this.text(option);
    if (text === undefined) return undefined;
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text) + 0;
    throw new UserError(`--${option} can't be "${text}". It is a whole number from ${least} to ${formatCount(most)}.`);
  }
}

export function usageOf(name: string, { operand, options }: Pick<Command, 'operand' | 'options'>): string {
  const required = Object.entries(options).filter(([, option]) => option.required);
  return ['mountain', name, operand, ...required.map(([key, { value }]) => `--${key} ${value}`)]
    .filter(Boolean)
    .join(' ');
}
