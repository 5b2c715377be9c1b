import * as vscode from 'vscode';
import { formatCount } from '../../numberText';
import { onDidChangeSetting, setting } from '../base/settings';
import { describeScore } from '../base/text';
import { entryLine, SOLVER_SELECTOR } from '../input/documents';
import { fileOf } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Buttons over the solver function, and over each line that makes calls, how many. */
export const lenses: Feature = ({ results, edits, outdated }) => {
  const changed = new vscode.EventEmitter<void>();

  function entryLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const line = entryLine(document);
    if (line === undefined) return [];
    const { uri } = document;
    const lenses = [lens(line, '$(play) Evaluate', 'evaluate', uri), lens(line, 'Run Seed…', 'runSeed', uri)];
    const result = results.of(uri.toString());
    if (!result) return lenses;
    const score = describeScore(result.page.report.summary) + (outdated.of(result.snapshot) ? ' (outdated)' : '');
    return [...lenses, lens(line, score, 'showResults', uri)];
  }

  function callLenses({ uri }: vscode.TextDocument): vscode.CodeLens[] {
    const result = results.involving(uri);
    if (!result) return [];
    const { snapshot, page } = result;
    const file = fileOf(snapshot, uri);
    const spent = new Map<number, number>();
    for (const site of page.report.callSites.filter((site) => site.file === file)) {
      const { location, isSame } = edits.locate(snapshot, site);
      const { line } = location.range.start;
      if (isSame) spent.set(line, (spent.get(line) ?? 0) + site.callsPerSeed);
    }
    const note = outdated.of(snapshot) ? ' (outdated)' : '';
    return [...spent].map(([line, calls]) =>
      lens(line, `${describeCalls(calls)} per seed${note}`, 'showCalls', uri, { lineNumber: line + 1 }),
    );
  }

  return [
    changed,
    vscode.languages.registerCodeLensProvider(SOLVER_SELECTOR, {
      onDidChangeCodeLenses: changed.event,
      provideCodeLenses: (document) => (setting('codeLens') ? [...entryLenses(document), ...callLenses(document)] : []),
    }),
    results.onDidChange(() => changed.fire()),
    outdated.onDidChange(() => changed.fire()),
    onDidChangeSetting('codeLens', () => changed.fire()),
  ];
};

function lens(line: number, title: string, name: string, ...args: unknown[]): vscode.CodeLens {
  return new vscode.CodeLens(new vscode.Range(line, 0, line, 0), {
    title,
    command: `mountain.${name}`,
    arguments: args,
  });
}

function describeCalls(calls: number): string {
  const amount = calls >= 100 ? formatCount(Math.round(calls)) : String(Number(calls.toFixed(calls < 1 ? 2 : 1)));
  return `${amount} ${amount === '1' ? 'call' : 'calls'}`;
}
