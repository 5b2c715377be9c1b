import * as vscode from 'vscode';
import { withSymptoms } from '../../diagnosis/finding';
import type { Replay } from '../../evaluation/report';
import type { SourcePlace } from '../../solver/source';
import { formatCount } from '../../numberText';
import { showCode, visibleEditorOf } from '../base/layout';
import { activeSolverSession } from '../debug/debugType';
import type { Feature } from '../services';

type Role = 'call' | 'caller' | 'fault';

interface Mark {
  role: Role;
  place: SourcePlace;
  note: string;
}

const BACKGROUNDS: Record<Role, string> = {
  call: 'mountain.callLineBackground',
  caller: 'mountain.callerLineBackground',
  fault: 'mountain.faultLineBackground',
};

/** Highlights the line that made the replay's current call, and the lines that called it. */
export const replayLineHighlight: Feature = ({ panelState, panel, edits }) => {
  const styles = Object.entries(BACKGROUNDS).map(([role, color]) => ({ role, type: decorationType(color) }));

  /** The innermost first. A line that has been edited since is left out, and a line is marked once. */
  function currentMarks(): (Mark & { location: vscode.Location })[] {
    const shown = panelState.replay;
    // The debugger marks its own line.
    if (!shown || !panel.isVisible || activeSolverSession()) return [];
    return marksAt(shown.open.replay, shown.open.call ?? 0)
      .filter(({ place }, index, all) => index === all.findIndex((other) => isSameLine(other.place, place)))
      .map((mark) => ({ ...mark, ...edits.locate(shown.snapshot, mark.place) }))
      .filter(({ isSame }) => isSame);
  }

  function decorate(): void {
    const marks = currentMarks();
    for (const editor of vscode.window.visibleTextEditors) {
      const own = marks.filter(({ location }) => location.uri.toString() === editor.document.uri.toString());
      for (const { role, type } of styles) {
        const decorations = own
          .filter((mark) => mark.role === role)
          .map(({ location, note }) => ({ range: location.range, renderOptions: { after: { contentText: note } } }));
        editor.setDecorations(type, decorations);
      }
    }
  }

  /** Only while the user is in the panel, since code must not move under someone who is typing. */
  function follow(): void {
    const locations = panel.hasFocus ? currentMarks().map(({ location }) => location) : [];
    if (locations.length === 0) return;
    const { uri, range } = locations.find((location) => visibleEditorOf(location.uri)) ?? locations[0];
    const lineStart = new vscode.Range(range.start.line, 0, range.start.line, 0);
    const editor = visibleEditorOf(uri);
    if (editor) editor.revealRange(lineStart, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    else void showCode(uri, { preserveFocus: true, selection: lineStart });
  }

  return [
    ...styles.map(({ type }) => type),
    panelState.onDidChange((change) => {
      if (change !== 'replay' && change !== 'step' && change !== 'seek') return;
      decorate();
      follow();
    }),
    panel.onDidChangeView(decorate),
    edits.onDidEdit(decorate),
    vscode.debug.onDidChangeActiveDebugSession(decorate),
    vscode.window.onDidChangeVisibleTextEditors(decorate),
  ];
};

function decorationType(color: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor(color),
    // Only the high-contrast themes have this colour.
    border: '1px dashed',
    borderColor: new vscode.ThemeColor('contrastActiveBorder'),
    overviewRulerColor: new vscode.ThemeColor(color),
    after: { color: new vscode.ThemeColor('descriptionForeground'), fontStyle: 'italic', margin: '0 0 0 2em' },
  });
}

function marksAt({ stacks, stackIds, findings }: Replay, call: number): Mark[] {
  const stack = (call > 0 && stacks[stackIds[call - 1]]) || [];
  const calls = stack.map((place, depth): Mark => {
    if (depth === 0) return { role: 'call', place, note: `◀ call ${formatCount(call)}` };
    return { role: 'caller', place, note: `◀ calls ${stack[depth - 1].name}` };
  });
  // A fault happens between two calls, on a line of its own.
  const faults = withSymptoms(findings)
    .filter((finding) => finding.example?.call === call && !stack.some((frame) => isSameLine(frame, finding)))
    .map((finding): Mark => ({ role: 'fault', place: finding, note: `◀ ${finding.title}` }));
  return [...calls, ...faults];
}

function isSameLine(a: SourcePlace, b: SourcePlace): boolean {
  return a.file === b.file && a.line === b.line;
}
