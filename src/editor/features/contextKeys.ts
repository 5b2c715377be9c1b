import * as vscode from 'vscode';
import { setContext } from '../base/command';
import { uriOf } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Keeps the context keys by which package.json shows only the commands that apply now. */
export const contextKeys: Feature = ({ solvers, results, panelState, panel, pins, jobs }) => {
  const sent = new Map<string, boolean>();

  function update(): void {
    const inPanel = panel.isVisible ? panelState.snapshot : undefined;
    const files = vscode.window.visibleTextEditors.map(({ document }) => document.uri);
    if (inPanel) files.push(uriOf(inPanel));
    const onScreen = files.flatMap((uri) => results.involving(uri) ?? []);
    const keys = {
      hasSolver: solvers.hasRunnable || inPanel !== undefined || onScreen.length > 0,
      hasResult: results.all.length > 0,
      hasHistory: onScreen.some(({ page }) => page.standing?.previous),
      hasPins: [inPanel ?? [], onScreen.map(({ snapshot }) => snapshot)]
        .flat()
        .some((one) => pins.lastKnown(one).length > 0),
      hasReplay: panelState.replay !== undefined,
      isBusy: jobs.busy !== undefined,
    };
    for (const [name, value] of Object.entries(keys)) {
      if (sent.get(name) !== value) setContext(name, value);
      sent.set(name, value);
    }
  }

  const events: vscode.Event<unknown>[] = [
    solvers.onDidChange,
    results.onDidChange,
    results.onDidForget,
    pins.onDidChange,
    jobs.onDidChange,
    panel.onDidChangeView,
  ];
  return [...events.map((event) => event(update)), panelState.onDidChange((change) => change !== 'step' && update())];
};
