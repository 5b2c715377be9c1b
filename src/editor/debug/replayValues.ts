import * as vscode from 'vscode';
import type { LineValues, OpenVariables } from '../../debug/callVariables';
import { gridText } from '../../debug/gridText';
import { hasVariables } from '../../protocol/debug';
import { UserError } from '../../userError';
import { formatCount } from '../../numberText';
import { describeFailure } from '../base/failures';
import { onDidChangeSetting, setting } from '../base/settings';
import { SOLVER_SELECTOR } from '../input/documents';
import { fileOf, type SolverSnapshot } from '../input/solverSnapshot';
import type { Feature } from '../services';
import type { ShownReplay } from '../state/panelState';
import { activeSolverSession } from './debugType';
import { ReplayInspector } from './replayInspector';
import { expressionRangeAt, valuesText } from './sessionValues';
import { runOf } from './solverAndSeed';

/** The variables at the replay's call: in its Variables tab, on hover, and beside the lines that have just run. */
export const replayValues: Feature = ({ engine, panel, panelState, edits }) => {
  const inspector = new ReplayInspector(engine);
  const style = vscode.window.createTextEditorDecorationType({
    after: {
      color: new vscode.ThemeColor('editor.inlineValuesForeground'),
      backgroundColor: new vscode.ThemeColor('editor.inlineValuesBackground'),
      margin: '0 0 0 1.5em',
    },
  });
  let inline: { snapshot: SolverSnapshot; lines: LineValues[] } | undefined;

  /** The replay whose values the code shows. A debugger shows its own. */
  function replayInCode(): ShownReplay | undefined {
    const { replay } = panelState;
    return replay && panel.isVisible && hasVariables(replay.open.replay) && !activeSolverSession() ? replay : undefined;
  }

  async function sendVariables(call: number, open: OpenVariables): Promise<void> {
    const shown = panelState.replay;
    if (!shown) return;
    const answer = await inspector
      .ask('variables', runOf(shown), (thread) => thread.ask('variablesAtCall', call, open))
      .then(
        (variables) => variables && { variables },
        (error) => ({ problem: describeFailure(error) }),
      );
    if (answer && panelState.replay === shown) panel.post({ type: 'variables', call, ...answer });
  }

  async function updateInline(): Promise<void> {
    const wanted = (): ShownReplay | undefined => (setting('inlineValues') ? replayInCode() : undefined);
    const shown = wanted();
    const call = shown?.open.call;
    if (!shown || call === undefined) return showInline(undefined);
    // The Variables tab says why there are none.
    const lines = await inspector
      .ask('inline', runOf(shown), (thread) => thread.ask('linesRunBefore', call))
      .catch(() => []);
    if (lines && wanted() === shown) showInline({ snapshot: shown.snapshot, lines });
  }

  /** A line that has been edited since is left out. */
  function showInline(values: typeof inline): void {
    if (!values && !inline) return;
    inline = values;
    const located =
      values?.lines.map((line) => ({ ...edits.locate(values.snapshot, line), text: valuesText(line) })) ?? [];
    for (const editor of vscode.window.visibleTextEditors) {
      const own = located.filter(
        ({ isSame, location }) => isSame && location.uri.toString() === editor.document.uri.toString(),
      );
      editor.setDecorations(
        style,
        own.map(({ location, text }) => ({ range: location.range, renderOptions: { after: { contentText: text } } })),
      );
    }
  }

  async function provideHover(
    document: vscode.TextDocument,
    position: vscode.Position,
  ): Promise<vscode.Hover | undefined> {
    const shown = replayInCode();
    const file = shown && fileOf(shown.snapshot, document.uri);
    const range = expressionRangeAt(document, position);
    if (!shown || file === undefined || !range) return undefined;
    const line = lineBeforeEdits(shown.snapshot, file, document, position.line);
    if (line === undefined) return undefined;
    const { call = 0 } = shown.open;
    const expression = document.getText(range);
    const variable = await inspector
      .ask('hover', runOf(shown), (thread) => thread.ask('evaluateAtCall', call, { file, line }, expression))
      .catch((error) => (error instanceof UserError ? undefined : Promise.reject(error)));
    if (!variable) return undefined;
    const text = new vscode.MarkdownString().appendCodeblock(`${expression} = ${variable.value}`, 'c');
    if (variable.grid) text.appendCodeblock(gridText(variable.grid), 'text');
    const moment = call > 0 ? `just before call ${formatCount(call)}` : 'at the start';
    return new vscode.Hover(text.appendText(`${variable.type}, ${moment} of seed ${runOf(shown).seed}`), range);
  }

  /** From 1, for a line of the document from 0. Undefined for a line that is new or changed. */
  function lineBeforeEdits(
    snapshot: SolverSnapshot,
    file: string,
    document: vscode.TextDocument,
    index: number,
  ): number | undefined {
    const text = document.lineAt(index).text.trim();
    const found = snapshot.request.source.files[file]
      .split(/\r\n?|\n/)
      .findIndex(
        (old, at) =>
          old.trim() === text && edits.locate(snapshot, { file, line: at + 1 }).location.range.start.line === index,
      );
    return found < 0 ? undefined : found + 1;
  }

  return [
    inspector,
    style,
    panel.on('requestVariables', ({ call, open }) => sendVariables(call, open)),
    vscode.languages.registerHoverProvider(SOLVER_SELECTOR, { provideHover }),
    panelState.onDidChange((change) => {
      if (change === 'replay') showInline(undefined);
      if (['replay', 'step', 'seek'].includes(change)) void updateInline();
    }),
    panel.onDidChangeView(updateInline),
    vscode.debug.onDidChangeActiveDebugSession(updateInline),
    onDidChangeSetting('inlineValues', updateInline),
    edits.onDidEdit(() => showInline(inline)),
    vscode.window.onDidChangeVisibleTextEditors(() => showInline(inline)),
  ];
};
