import * as vscode from 'vscode';
import { ASSIGNMENT_FILE_NAME } from '../../assignment/find';
import { describeProgress } from '../../protocol/progress';
import { describeScore, inert } from '../base/text';
import { nameOf, uriOf } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** The score of the solver on screen. With none on screen, the item is hidden. */
export const statusBar: Feature = ({ solvers, results, outdated, jobs, panelState, panel }) => {
  const item = vscode.window.createStatusBarItem('score', vscode.StatusBarAlignment.Left);
  item.name = 'The Mountain: Score';

  function show(text: string, tooltip: string, command: string, solver?: vscode.Uri): void {
    Object.assign(item, { text, tooltip, command: { title: tooltip, command, arguments: solver && [solver] } });
    item.show();
  }

  function visibleSolver(): vscode.Uri | undefined {
    const active = vscode.window.activeTextEditor?.document;
    if (active && (solvers.visible.includes(active) || results.involving(active.uri))) return active.uri;
    const shown = panel.isVisible ? panelState.snapshot : undefined;
    return shown && results.of(shown.solver) ? uriOf(shown) : solvers.visible.at(0)?.uri;
  }

  function update(): void {
    const { busy } = jobs;
    // Progress shows in one place: in the panel if that is visible, and else here.
    if (busy && !panel.isVisible) {
      const text = [inert(busy.label), describeProgress(busy.progress)].filter(Boolean).join(': ');
      return show(`$(loading~spin) ${text}`, 'Click to cancel.', 'mountain.cancel');
    }
    const solver = visibleSolver();
    if (!solver) return item.hide();
    const result = results.involving(solver);
    if (!result) return show('$(play) Evaluate', 'The Mountain: evaluate this solver.', 'mountain.evaluate', solver);

    const { snapshot, page } = result;
    const score = describeScore(page.report.summary);
    const outdatedBy = outdated.of(snapshot);
    if (outdatedBy) {
      const subject = outdatedBy === 'code' ? `${nameOf(snapshot)} has` : `${ASSIGNMENT_FILE_NAME} or a setting has`;
      const tooltip = `${subject} changed since this score. Click to evaluate again.`;
      return show(`$(history) ${score} (outdated)`, tooltip, 'mountain.evaluate', uriOf(snapshot));
    }
    const tooltip = `The mean score of ${nameOf(snapshot)}: lower is better. Click to see the results.`;
    show(`$(graph) ${score}`, tooltip, 'mountain.showResults', uriOf(snapshot));
  }

  const events: vscode.Event<unknown>[] = [
    vscode.window.onDidChangeActiveTextEditor,
    solvers.onDidChange,
    results.onDidChange,
    results.onDidForget,
    outdated.onDidChange,
    jobs.onDidChange,
    panel.onDidChangeView,
  ];
  return [item, ...events.map((event) => event(update))];
};
