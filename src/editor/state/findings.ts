import * as vscode from 'vscode';
import { type Finding, haveSameCodeAndLine } from '../../diagnosis/finding';
import type { RunResult } from '../../evaluation/report';
import { DisposableStore } from '../base/disposableStore';
import { onDidDeleteFile } from '../input/documents';
import type { SolverMove } from '../input/solverMove';
import type { SolverSnapshot } from '../input/solverSnapshot';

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
  /** It is made again in each pause of the typing, so it is never called outdated. */
  isLive?: boolean;
}

export interface FindingSource {
  findings: Finding[];
  runs?: readonly RunResult[];
}

/** What Problems lists for each solver: what its runs found, and what the compiler says of its text now. */
export class Findings extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;
  private nextId = 1;
  private ofRuns: ListedFinding[] = [];
  /** By solver: the code that last ran, and the code that was last compiled while typing. */
  private readonly ran = new Map<string, SolverSnapshot>();
  private readonly typed = new Map<string, { snapshot: SolverSnapshot; listed: ListedFinding[] }>();

  constructor() {
    super();
    this.own(onDidDeleteFile((isGone) => this.forget((solver) => isGone(vscode.Uri.parse(solver)))));
  }

  /** For code that has not run yet, the compiler's new messages take the place of its old ones. */
  get all(): ListedFinding[] {
    const newer = new Map(
      [...this.typed].filter(([solver, { snapshot }]) => !isSameCode(snapshot, this.ran.get(solver))),
    );
    return [
      ...[...newer.values()].flatMap(({ listed }) => listed),
      ...this.ofRuns.filter(({ snapshot, finding }) => finding.seeds.length > 0 || !newer.has(snapshot.solver)),
    ];
  }

  withId(id: number): ListedFinding | undefined {
    return this.all.find((listed) => listed.id === id);
  }

  /** For an evaluation, which has the last word on its solver. */
  replace(snapshot: SolverSnapshot, source: FindingSource): void {
    this.ofRuns = this.ofRuns.filter((listed) => listed.snapshot.solver !== snapshot.solver);
    this.add(snapshot, source);
  }

  /** For a single run or an analysis, which adds to what is known of the same code. */
  add(snapshot: SolverSnapshot, { findings, runs }: FindingSource): void {
    const isOwn = (listed: ListedFinding): boolean => listed.snapshot.solver === snapshot.solver;
    const kept = this.ofRuns.filter((listed) => !isOwn(listed) || isSameCode(listed.snapshot, snapshot));
    const isNew = ({ finding }: ListedFinding): boolean =>
      !kept.some((old) => isOwn(old) && haveSameCodeAndLine(old.finding, finding));
    this.ofRuns = [...kept, ...this.list(snapshot, { findings, runs }).filter(isNew)];
    this.ran.set(snapshot.solver, snapshot);
    this.typed.delete(snapshot.solver);
    this.changed.fire();
  }

  /** For a build in a pause of the typing. */
  setTyped(snapshot: SolverSnapshot, findings: Finding[]): void {
    const listed = this.list(snapshot, { findings }).map((one) => ({ ...one, isLive: true }));
    this.typed.set(snapshot.solver, { snapshot, listed });
    this.changed.fire();
  }

  clearTyped(solver: string): void {
    if (this.typed.delete(solver)) this.changed.fire();
  }

  follow(move: SolverMove): void {
    const ran = this.ran.get(move.from);
    if (ran) this.ran.set(move.to, move.snapshot(ran));
    this.ofRuns = this.ofRuns.map(({ snapshot, ...rest }) =>
      snapshot.solver === move.from ? { ...move.data(rest), snapshot: move.snapshot(snapshot) } : { snapshot, ...rest },
    );
    this.forget((solver) => solver === move.from);
  }

  private list(snapshot: SolverSnapshot, { findings, runs = [] }: FindingSource): ListedFinding[] {
    return findings.map((finding) => {
      const seeds = new Set(finding.seeds);
      const own = runs.filter((run) => seeds.has(run.seed));
      return { id: this.nextId++, snapshot, finding, runs: own, siblings: findings };
    });
  }

  private forget(isGone: (solver: string) => boolean): void {
    this.ofRuns = this.ofRuns.filter(({ snapshot }) => !isGone(snapshot.solver));
    for (const known of [this.ran, this.typed])
      for (const solver of known.keys()) if (isGone(solver)) known.delete(solver);
    this.changed.fire();
  }
}

function isSameCode(a: SolverSnapshot, b: SolverSnapshot | undefined): boolean {
  return JSON.stringify(a.request.source.files) === JSON.stringify(b?.request.source.files);
}
