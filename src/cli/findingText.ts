import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Finding, Severity } from '../diagnosis/finding';
import { packageFile } from '../paths';
import { type SolverSource, type SourcePlace, type Stack, textOfLine } from '../solver/source';
import { counted, formatCount } from '../numberText';
import { shortPath } from './options';
import { paragraph, styled } from './terminal';

const LEVELS = { error: ['red', 'error'], warning: ['yellow', 'warning'], info: ['cyan', 'advice'] } as const;
const MAX_SEEDS_LISTED = 12;
const LONGEST_QUOTED_LINE = 200;
const MAX_CALLERS = 3;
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

function placeText({ folder }: SolverSource, { file, line, column }: SourcePlace): string {
  return [shortPath(path.resolve(folder, file)), line, column].filter(Boolean).join(':');
}

/** A function that calls itself is named once. */
function callersText(source: SolverSource, stack: Stack): string | undefined {
  const callers = new Set(
    stack.slice(1).map(({ name, file, line }) => `${name} (${placeText(source, { file, line })})`),
  );
  return callers.size > 0 ? `Called from ${[...callers].slice(0, MAX_CALLERS).join(', from ')}` : undefined;
}

function symptomText(symptom: Finding, source: SolverSource): string {
  const { title, code, message, seeds } = symptom;
  const heading = `${counted(seeds.length, 'seed')}: ${title} [${code}], at ${placeText(source, symptom)}`;
  return `${paragraph(heading, INDENT.repeat(2))}\n${styled('dim', paragraph(message, INDENT.repeat(3)))}`;
}

/** Starts as a compiler's message does, so that terminals and editors make the place a link. */
export function findingText(finding: Finding, source: SolverSource): string {
  const { severity, title, code, message, hint, seeds, example, related = [], symptoms = [] } = finding;
  const values = example?.values?.map(({ name, value }) => `${name} = ${value}`) ?? [];
  const details = [
    example && callersText(source, example.stack),
    seeds.length > 1 && seedsText(seeds),
    `More help: ${pathToFileURL(packageFile('docs', 'findings.md'))}#${code}`,
  ];
  return [
    `${styled('bold', placeText(source, finding))}: ${levelText(severity)}: ${styled('bold', title)} [${code}]`,
    code !== 'missing-entry' && quotedLine(source, finding),
    paragraph(message, INDENT),
    values.length > 0 && paragraph(`Values: ${values.join(', ')}`, INDENT),
    hint && paragraph(`Hint: ${hint}`, INDENT),
    ...related.map((place) => paragraph(`${placeText(source, place)}: ${place.note}`, INDENT)),
    symptoms.length > 0 && paragraph('Because of this, seeds failed:', INDENT),
    ...symptoms.map((symptom) => symptomText(symptom, source)),
    ...details.map((detail) => detail && styled('dim', paragraph(detail, INDENT))),
  ]
    .filter(Boolean)
    .join('\n');
}
