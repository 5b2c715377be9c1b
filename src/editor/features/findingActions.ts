import * as vscode from 'vscode';
import { FINDING_CODES, type FindingCode } from '../../diagnosis/finding';
import { UserError } from '../../userError';
import { formatCount } from '../../numberText';
import { command } from '../base/command';
import { showDocs } from '../base/docs';
import { SOLVER_SELECTOR } from '../input/documents';
import { pickSeed } from '../input/seedPrompts';
import { uriOf } from '../input/solverSnapshot';
import type { Feature } from '../services';
import type { ListedFinding } from '../state/findings';

/** The ways from a finding to the replays of its seeds, and to its entry in the docs. */
export const findingActions: Feature = ({ context, findings, edits, replays, panel }) => {
  function provideCodeActions(
    { uri }: vscode.TextDocument,
    _range: vscode.Range,
    { diagnostics }: vscode.CodeActionContext,
  ): vscode.CodeAction[] {
    return findings.all.flatMap((listed) => {
      const { snapshot, finding } = listed;
      if (uriOf(snapshot, finding.file).toString() !== uri.toString()) return [];
      const { start } = edits.locate(snapshot, finding).location.range;
      const diagnostic = diagnostics.find(
        ({ code, range }) => typeof code === 'object' && code.value === finding.code && range.start.line === start.line,
      );
      return diagnostic ? actionsFor(listed, diagnostic) : [];
    });
  }

  /** Without a seed, asks which of the finding's. */
  async function replayFinding(id: number, chosen?: number): Promise<void> {
    const listed = findings.withId(id);
    if (!listed) throw new UserError('That finding is from an older evaluation. Open Problems for the current ones.');
    const { snapshot, finding, runs, siblings } = listed;
    const seed = chosen ?? (await pickSeed(finding.title, runs.length > 0 ? runs : finding.seeds));
    const own = seed === finding.example?.seed ? finding.example.call : undefined;
    await replays.open(snapshot, seed, {
      findings: siblings,
      call: (replay) => {
        const alike = replay.findings.filter(({ code }) => code === finding.code);
        return own ?? (alike.find(({ line }) => line === finding.line) ?? alike.at(0))?.example?.call;
      },
    });
  }

  const explain = (code: FindingCode): Promise<void> =>
    showDocs(context.extensionUri, 'findings.md', FINDING_CODES.includes(code) ? code : undefined);

  return [
    vscode.languages.registerCodeActionsProvider(
      SOLVER_SELECTOR,
      { provideCodeActions },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    command('replayFinding', replayFinding),
    command('explainFinding', explain),
    panel.on('explainFinding', ({ code }) => explain(code)),
  ];
};

function actionsFor({ id, finding }: ListedFinding, diagnostic: vscode.Diagnostic): vscode.CodeAction[] {
  const action = (title: string, name: string, ...args: unknown[]): vscode.CodeAction => ({
    title,
    kind: vscode.CodeActionKind.QuickFix,
    diagnostics: [diagnostic],
    command: { title, command: `mountain.${name}`, arguments: args },
  });
  const { example, seeds, code } = finding;
  const actions: vscode.CodeAction[] = [];
  if (example) {
    const moment = example.call > 0 ? `at call ${formatCount(example.call)}` : 'before its first call';
    actions.push(action(`Replay seed ${example.seed} ${moment}`, 'replayFinding', id, example.seed));
  }
  if (seeds.length > 1)
    actions.push(action(`Replay one of the ${formatCount(seeds.length)} seeds…`, 'replayFinding', id));
  return [...actions, action(`Explain ${code}`, 'explainFinding', code)];
}
