import type { Finding, FindingCode } from '../diagnosis/finding';
import type { RunResult } from '../evaluation/report';

/** The failed runs that one finding explains. */
export interface Cause {
  finding: Finding;
  count: number;
  /** The runs with the fewest calls, fewest first. */
  shortest: RunResult[];
}

const SHORTEST_RUNS_KEPT = 12;

/** Counts failed runs by cause, one run at a time, in memory that doesn't grow with them. */
export class CauseTally {
  /** For each code, the cause with most seeds first. Only the others need their seeds looked up. */
  private readonly byCode = new Map<FindingCode, { cause: Cause; seeds?: Set<number> }[]>();

  constructor(findings: readonly Finding[]) {
    for (const finding of findings.toSorted((a, b) => b.seeds.length - a.seeds.length)) {
      const causes = this.byCode.get(finding.code) ?? [];
      causes.push({ cause: { finding, count: 0, shortest: [] } });
      this.byCode.set(finding.code, causes);
    }
  }

  add(run: RunResult): void {
    const causes = run.cause && this.byCode.get(run.cause);
    if (!causes) return;
    const { cause } =
      causes.find((rarer, index) => index > 0 && (rarer.seeds ??= new Set(rarer.cause.finding.seeds)).has(run.seed)) ??
      causes[0];
    cause.count++;
    const { shortest } = cause;
    if (shortest.length === SHORTEST_RUNS_KEPT && shortest[SHORTEST_RUNS_KEPT - 1].calls <= run.calls) return;
    shortest.splice(shortest.findLastIndex((other) => other.calls <= run.calls) + 1, 0, run);
    shortest.splice(SHORTEST_RUNS_KEPT);
  }

  /** The commonest first. */
  causes(): Cause[] {
    const all = [...this.byCode.values()].flat().map(({ cause }) => cause);
    return all.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
  }
}

export function withoutSeeds(finding: Finding): Omit<Finding, 'seeds'> {
  const copy: Omit<Finding, 'seeds'> & Partial<Finding> = { ...finding };
  delete copy.seeds;
  return copy;
}
