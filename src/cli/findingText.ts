import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Finding, Severity } from '../diagnosis/finding';
import { packageFile } from '../paths';
import { type SolverSource, type SourcePlace, textOfLine } from '../solver/source';
import { counted, formatCount } from '../words';
import { shortPath } from './options';
import { paragraph, styled } from './terminal';

const LEVELS = { error: ['red', 'error'], warning: ['yellow', 'warning'], info: ['cyan', 'advice'] } as const;
const MAX_SEEDS_LISTED = 12;
const LONGEST_QUOTED_LINE = 200;
const INDENT = '  ';

function levelText(severity: Severity): string {
  const [color, word] = LEVELS[severity];
  return styled(color, word);
}

function seedsText(seeds: number[]): string {
  const more = seeds.length - MAX_SEEDS_LISTED;
  const list = seeds.slice(0, MAX_SEEDS_LISTED).join(', ');
  return `On ${counted(seeds.length, 'seed')}: ${list}${more > 0 ? ` and ${formatCount(more)} more` : ''}`;
}

/** The line of code, and a caret under its column where that is known. */
function quotedLine({ files }: SolverSource, place: SourcePlace): string | undefined {
  const { line, column } = place;
  const text = textOfLine(files, place)?.trimEnd();
  if (!text || text.length > LONGEST_QUOTED_LINE) return undefined;
  const margin = (label: string): string => styled('dim', `${INDENT}${label.padStart(String(line).length)} | `);
  const quoted = margin(String(line)) + text.trimStart();
  if (!column) return quoted;
  // Tabs stay tabs, to be as wide as those above them.
  const gap = text.slice(text.search(/\S/), column - 1).replace(/[^\t]/g, ' ');
  return `${quoted}\n${margin('')}${gap}^`;
}

/** Starts as a compiler's message does, so that terminals and editors make the place a link. */
export function findingText(finding: Finding, source: SolverSource): string {
  const { file, line, column, severity, title, code, message, hint, seeds, example } = finding;
  const placeText = (name: string, ...numbers: (number | undefined)[]): string =>
    [shortPath(path.resolve(source.folder, name)), ...numbers.filter(Boolean)].join(':');
  const callers =
    example?.stack.slice(1, 4).map((frame) => `${frame.name} (${placeText(frame.file, frame.line)})`) ?? [];
  const details = [
    callers.length > 0 && `Called from ${callers.join(', from ')}`,
    seeds.length > 1 && seedsText(seeds),
    `${pathToFileURL(packageFile('docs', 'findings.md'))}#${code}`,
  ];
  return [
    `${styled('bold', placeText(file, line, column))}: ${levelText(severity)}: ${styled('bold', title)} [${code}]`,
    code !== 'missing-entry' && quotedLine(source, finding),
    paragraph(message, INDENT),
    hint && paragraph(`Hint: ${hint}`, INDENT),
    ...details.map((detail) => detail && styled('dim', paragraph(detail, INDENT))),
  ]
    .filter(Boolean)
    .join('\n');
}
