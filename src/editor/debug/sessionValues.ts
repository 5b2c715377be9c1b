import * as vscode from 'vscode';
import type { LineValues } from '../../debug/callVariables';
import { expressionAt } from '../../debug/expressionAt';
import { messageOf, UserError } from '../../userError';
import { command } from '../base/command';
import { inert } from '../base/text';
import { SOLVER_SELECTOR } from '../input/documents';
import type { Feature } from '../services';
import { activeSolverSession } from './debugType';

/** What the Variables view gives a command of its menu. */
interface ChosenVariable {
  container: { variablesReference?: number };
  variable: { name: string };
}

/** While the debugger is paused: values beside the code, what a hover means, and "Where did this value come from?". */
export const sessionValues: Feature = () => {
  let providers: vscode.Disposable | undefined;

  /** A provider replaces VS Code's own way for every debugger, so ours are there only during our sessions. */
  function register(): void {
    providers?.dispose();
    providers =
      activeSolverSession() &&
      vscode.Disposable.from(
        vscode.languages.registerInlineValuesProvider(SOLVER_SELECTOR, { provideInlineValues }),
        vscode.languages.registerEvaluatableExpressionProvider(SOLVER_SELECTOR, { provideEvaluatableExpression }),
      );
  }

  return [
    vscode.debug.onDidChangeActiveDebugSession(register),
    new vscode.Disposable(() => providers?.dispose()),
    command('findLastWrite', findLastWrite),
  ];
};

export function valuesText({ values }: LineValues): string {
  return values.map(({ name, value }) => `${name} = ${value}`).join(', ');
}

export function expressionRangeAt(
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
): vscode.Range | undefined {
  const found = expressionAt(document.lineAt(line).text, character);
  return found && new vscode.Range(line, found.start, line, found.end);
}

async function provideInlineValues(
  _: unknown,
  __: unknown,
  { frameId }: vscode.InlineValueContext,
): Promise<vscode.InlineValue[]> {
  // The run may have moved on since VS Code asked.
  const answer: { lines: LineValues[] } | undefined = await activeSolverSession()
    ?.customRequest('inlineValues', { frameId })
    .then(undefined, () => undefined);
  return (answer?.lines ?? []).map(
    (each) => new vscode.InlineValueText(new vscode.Range(each.line - 1, 0, each.line - 1, 0), valuesText(each)),
  );
}

function provideEvaluatableExpression(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.EvaluatableExpression | undefined {
  const range = expressionRangeAt(document, position);
  return range && new vscode.EvaluatableExpression(range);
}

/** From the code's menu or the palette, it means the selection or the variable at the cursor. */
async function findLastWrite(chosen?: ChosenVariable | vscode.Uri): Promise<void> {
  const session = activeSolverSession();
  const frame = vscode.debug.activeStackItem;
  if (!session || !(frame instanceof vscode.DebugStackFrame))
    throw new UserError('Pause your solver in the debugger first.');
  const variable =
    chosen && 'variable' in chosen
      ? { name: chosen.variable.name, variablesReference: chosen.container.variablesReference }
      : { name: expressionAtCursor() };
  await session
    .customRequest('goToLastWrite', { ...variable, frameId: frame.frameId })
    .then(undefined, (error) => void vscode.window.showInformationMessage(inert(messageOf(error))));
}

function expressionAtCursor(): string {
  const editor = vscode.window.activeTextEditor;
  if (editor) {
    const { document, selection } = editor;
    const { active } = selection;
    const justBefore = active.with({ character: Math.max(0, active.character - 1) });
    const range = selection.isEmpty
      ? (expressionRangeAt(document, active) ?? expressionRangeAt(document, justBefore))
      : selection;
    if (range) return document.getText(range);
  }
  throw new UserError('Put the cursor on a variable first.');
}
