import path from 'node:path';
import * as vscode from 'vscode';
import type { RunResult } from '../../evaluation/report';
import { inert } from '../base/text';

/** What a row of the Testing view stands for. A solver's own row, and that of its pinned seeds, have no seed. */
export interface TestTarget {
  solver: vscode.Uri;
  seed?: number;
}

/** More rows than this would make the view slow, and nobody reads them. Failures come first in line for one. */
const MAX_ROWS = 1000;
const PINNED = 'pinned';
export const SEED_TAG = new vscode.TestTag('seed');

/** The rows of the Testing view: solvers, with their seeds beneath. */
export class TestTree {
  private readonly targets = new WeakMap<vscode.TestItem, TestTarget>();

  constructor(private readonly controller: vscode.TestController) {}

  get solvers(): vscode.TestItem[] {
    return [...this.controller.items].map(([, item]) => item);
  }

  targetOf(item: vscode.TestItem): TestTarget | undefined {
    return this.targets.get(item);
  }

  find(solver: string): vscode.TestItem | undefined {
    return this.controller.items.get(solver);
  }

  rowOf(solver: vscode.Uri): vscode.TestItem {
    const known = this.find(solver.toString());
    if (known) return known;
    const isInWorkspace = vscode.workspace.getWorkspaceFolder(solver) !== undefined;
    const name = isInWorkspace ? vscode.workspace.asRelativePath(solver) : path.basename(solver.fsPath);
    const row = this.create(solver.toString(), inert(name), { solver });
    this.controller.items.add(row);
    return row;
  }

  remove(isGone: (solver: vscode.Uri) => boolean): void {
    for (const { id } of this.solvers) if (isGone(vscode.Uri.parse(id))) this.controller.items.delete(id);
  }

  /** For a solver that has yet to run. */
  listSeeds(solver: vscode.Uri, seeds: readonly number[]): void {
    this.setSeeds(this.rowOf(solver), solver, seeds.slice(0, MAX_ROWS));
  }

  /** Gives each run that has a row, with that row. */
  listRuns(solver: vscode.Uri, runs: RunResult[], pinned: RunResult[]): [vscode.TestItem, RunResult][] {
    const row = this.rowOf(solver);
    const isFound = (run: RunResult): number => Number(run.outcome === 'found');
    const listed = runs.length > MAX_ROWS ? runs.toSorted((a, b) => isFound(a) - isFound(b)).slice(0, MAX_ROWS) : runs;
    const group = row.children.get(PINNED) ?? this.create(PINNED, 'Pinned seeds', { solver });
    const pair = (parent: vscode.TestItem, own: RunResult[]): [vscode.TestItem, RunResult][] => {
      const rows = this.setSeeds(
        parent,
        solver,
        own.map(({ seed }) => seed),
      );
      return own.map((run, index) => [rows[index], run]);
    };
    const pairs = pair(row, listed);
    if (pinned.length > 0) row.children.add(group);
    else row.children.delete(PINNED);
    return [...pairs, ...pair(group, pinned)];
  }

  /** Rows that stay are kept, so that the view keeps its selection. */
  private setSeeds(parent: vscode.TestItem, solver: vscode.Uri, seeds: readonly number[]): vscode.TestItem[] {
    const wanted = new Set([PINNED, ...seeds.map(idOf)]);
    for (const [id] of [...parent.children]) if (!wanted.has(id)) parent.children.delete(id);
    return seeds.map((seed) => {
      const known = parent.children.get(idOf(seed));
      if (known) return known;
      const row = this.create(idOf(seed), `Seed ${seed}`, { solver, seed });
      row.sortText = `seed ${String(seed).padStart(10, '0')}`;
      row.tags = [SEED_TAG];
      parent.children.add(row);
      return row;
    });
  }

  private create(id: string, label: string, target: TestTarget): vscode.TestItem {
    const item = this.controller.createTestItem(id, label, target.solver);
    this.targets.set(item, target);
    return item;
  }
}

/** The menus in package.json tell a seed's row by this. */
function idOf(seed: number): string {
  return `seed-${seed}`;
}

/** The row itself if it has none beneath it, else all the seeds' rows beneath it. */
export function leavesOf(item: vscode.TestItem): vscode.TestItem[] {
  return item.children.size === 0 ? [item] : [...item.children].flatMap(([, child]) => leavesOf(child));
}
