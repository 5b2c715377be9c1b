import * as vscode from 'vscode';
import { type Finding, haveSameCodeAndLine } from '../../diagnosis/finding';
import type { RunResult } from '../../evaluation/report';
import { DisposableStore } from '../base/disposableStore';
import { onDidLoseFile } from '../input/documents';
import { type SolverSnapshot, uriOf } from '../input/solverSnapshot';

/** A finding, with all it takes to replay its seeds. */
export interface ListedFinding {
  /** Names it in links and commands. */
  id: number;
  snapshot: SolverSnapshot;
  finding: Finding;
  /** Those of its seeds' runs that are known. */
  runs: RunResult[];
  /** All that was found with it. A replay needs them for what one run can't show. */
  siblings: Finding[];
}

export interface FindingSource {
  findings: Finding[];
  runs?: readonly RunResult[];
}

/** What Problems lists for each solver. */
export class Findings extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;
  private nextId = 1;
  all: ListedFinding[] = [];

  constructor() {
    super();
    this.own(onDidLoseFile((isGone) => this.keep(({ snapshot }) => !isGone(uriOf(snapshot)))));
  }

  withId(id: number): ListedFinding | undefined {
    return this.all.find((listed) => listed.id === id);
  }

  /** For an evaluation, which has the last word on its solver. */
  replace(snapshot: SolverSnapshot, source: FindingSource): void {
    this.all = this.all.filter((listed) => listed.snapshot.solver !== snapshot.solver);
    this.add(snapshot, source);
  }

  /** For a single run or a study, which adds to what is known of the same code. */
  add(snapshot: SolverSnapshot, { findings, runs = [] }: FindingSource): void {
    const isOwn = (listed: ListedFinding): boolean => listed.snapshot.solver === snapshot.solver;
    const kept = this.all.filter((listed) => !isOwn(listed) || isSameCode(listed.snapshot, snapshot));
    const isNew = (finding: Finding): boolean =>
      !kept.some((old) => isOwn(old) && haveSameCodeAndLine(old.finding, finding));
    const added = findings.filter(isNew).map((finding) => {
      const seeds = new Set(finding.seeds);
      return {
        id: this.nextId++,
        snapshot,
        finding,
        runs: runs.filter((run) => seeds.has(run.seed)),
        siblings: findings,
      };
    });
    this.all = [...kept, ...added];
    this.changed.fire();
  }

  private keep(isKept: (listed: ListedFinding) => boolean): void {
    this.all = this.all.filter(isKept);
    this.changed.fire();
  }
}

function isSameCode(a: SolverSnapshot, b: SolverSnapshot): boolean {
  return JSON.stringify(a.request.source.files) === JSON.stringify(b.request.source.files);
}
