import * as vscode from 'vscode';
import { type Finding, haveSameCodeAndLine } from '../../diagnosis/finding';
import type { RunResult } from '../../evaluation/report';
import { Owner } from '../base/owner';
import { onDidLoseFile } from '../input/documents';
import { type Trial, uriOf } from '../input/trial';

/** A finding, with all it takes to replay its seeds. */
export interface ListedFinding {
  /** Names it in links and commands. */
  id: number;
  trial: Trial;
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
export class Findings extends Owner {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;
  private nextId = 1;
  all: ListedFinding[] = [];

  constructor() {
    super();
    this.own(onDidLoseFile((isGone) => this.keep(({ trial }) => !isGone(uriOf(trial)))));
  }

  withId(id: number): ListedFinding | undefined {
    return this.all.find((listed) => listed.id === id);
  }

  /** For an evaluation, which has the last word on its solver. */
  replace(trial: Trial, source: FindingSource): void {
    this.all = this.all.filter((listed) => listed.trial.solver !== trial.solver);
    this.add(trial, source);
  }

  /** For a single run or a study, which adds to what is known of the same code. */
  add(trial: Trial, { findings, runs = [] }: FindingSource): void {
    const isOwn = (listed: ListedFinding): boolean => listed.trial.solver === trial.solver;
    const kept = this.all.filter((listed) => !isOwn(listed) || isSameCode(listed.trial, trial));
    const isNew = (finding: Finding): boolean =>
      !kept.some((old) => isOwn(old) && haveSameCodeAndLine(old.finding, finding));
    const added = findings.filter(isNew).map((finding) => {
      const seeds = new Set(finding.seeds);
      return { id: this.nextId++, trial, finding, runs: runs.filter((run) => seeds.has(run.seed)), siblings: findings };
    });
    this.all = [...kept, ...added];
    this.changed.fire();
  }

  private keep(isKept: (listed: ListedFinding) => boolean): void {
    this.all = this.all.filter(isKept);
    this.changed.fire();
  }
}

function isSameCode(a: Trial, b: Trial): boolean {
  return JSON.stringify(a.request.source.files) === JSON.stringify(b.request.source.files);
}
