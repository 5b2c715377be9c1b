import * as vscode from 'vscode';
import type { Finding, RelatedPlace, Severity } from '../../diagnosis/finding';
import type { OutdatedBy } from '../../protocol/messages';
import { counted } from '../../numberText';
import { commandLink } from '../base/command';
import type { EditTracker } from '../input/editTracker';
import type { Feature } from '../services';
import type { ListedFinding } from '../state/findings';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};
const CHANGES: Record<OutdatedBy, string> = { code: 'the code has changed', settings: 'the settings have changed' };
const SEEDS_NAMED = 8;
const CALLERS_NAMED = 5;

/** Lists the findings in Problems. They follow their lines through edits, and say when they are outdated. */
export const problems: Feature = ({ findings, edits, outdated }) => {
  const collection = vscode.languages.createDiagnosticCollection('mountain');

  function publish(): void {
    const entries = findings.all.map((listed): [vscode.Uri, vscode.Diagnostic[]] => {
      const { uri, range } = edits.locate(listed.snapshot, listed.finding).location;
      return [uri, [diagnosticOf(listed, range, edits, listed.isLive ? undefined : outdated.of(listed.snapshot))]];
    });
    // An entry without diagnostics empties its file, in the same step that fills it again.
    const emptied = [...collection].map(([uri]): [vscode.Uri, undefined] => [uri, undefined]);
    collection.set([...emptied, ...entries]);
  }

  return [collection, findings.onDidChange(publish), outdated.onDidChange(publish)];
};

function diagnosticOf(
  { snapshot, finding }: ListedFinding,
  range: vscode.Range,
  edits: EditTracker,
  outdated?: OutdatedBy,
): vscode.Diagnostic {
  const text = [finding.message, describeValues(finding), finding.hint, describeSeeds(finding)]
    .filter(Boolean)
    .join('\n');
  const diagnostic = outdated
    ? new vscode.Diagnostic(range, `Outdated, because ${CHANGES[outdated]}: ${text}`, SEVERITIES.info)
    : new vscode.Diagnostic(range, text, SEVERITIES[finding.severity]);
  diagnostic.source = 'Mountain';
  diagnostic.code = { value: finding.code, target: commandLink('explainFinding', finding.code) };
  diagnostic.relatedInformation = relatedPlaces(finding).map(
    (place) => new vscode.DiagnosticRelatedInformation(edits.locate(snapshot, place).location, place.note),
  );
  return diagnostic;
}

function relatedPlaces({ line, example, related = [], symptoms = [] }: Finding): RelatedPlace[] {
  const stack = example?.stack ?? [];
  const callers = stack[0]?.line === line ? stack.slice(1, 1 + CALLERS_NAMED) : [];
  return [
    ...related,
    ...callers.map((frame) => ({ ...frame, note: `Called from ${frame.name}` })),
    ...symptoms.map((symptom) => ({ ...symptom, note: `It led to: ${symptom.title}` })),
  ];
}

function describeValues({ example }: Finding): string {
  const values = example?.values?.map(({ name, value }) => `${name} = ${value}`) ?? [];
  return values.length > 0 ? `Values: ${values.join(', ')}` : '';
}

function describeSeeds({ seeds }: Finding): string {
  if (seeds.length === 0) return '';
  if (seeds.length === 1) return `Seed ${seeds[0]}. Quick Fix (the light bulb) replays it.`;
  const named = seeds.slice(0, SEEDS_NAMED).join(', ') + (seeds.length > SEEDS_NAMED ? ' and more' : '');
  return `${counted(seeds.length, 'seed')}: ${named}. Quick Fix (the light bulb) replays any of them.`;
}
