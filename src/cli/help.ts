import { type Command, usageOf } from './command';

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

export function programHelp(commands: Record<string, Command>): string {
  return [
    'The Mountain evaluates, replays and grades solvers for the C assignment of that name.',
    columns(Object.entries(commands).map(([name, command]) => [usageOf(name, command), command.summary])),
    'Add --help to a command to see its options.',
    'Exit status: 0 every seed was found, 1 some were not, 2 nothing ran.',
  ].join('\n\n');
}

export function commandHelp(name: string, command: Command): string {
  const options = Object.entries(command.options);
  return [
    `Usage: ${usageOf(name, command)} [options]`,
    command.summary,
    columns(options.map(([key, { value, help }]) => [value ? `--${key} ${value}` : `--${key}`, help])),
  ].join('\n\n');
}
