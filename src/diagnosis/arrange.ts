import { type Finding, haveSameCodeAndLine, type Severity } from './finding';

const SEVERITY_RANK: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

/** Merges findings that say the same thing, and puts first those that cost the most seeds. */
export function arrangeFindings(findings: readonly Finding[]): Finding[] {
  const merged: Finding[] = [];
  for (const finding of blameSuspect(findings)) {
    if (finding.code === 'compile-warning' && findings.some((other) => isErrorAt(finding, other))) continue;
    const index = merged.findIndex((other) => areTwins(other, finding));
    if (index < 0) merged.push(finding);
    else merged[index] = merge(merged[index], finding);
  }
  // The sort is stable, so a compiler's errors stay in its order, in which the first is the one to mend.
  return merged.sort((a, b) => rankOf(a) - rankOf(b) || b.seeds.length - a.seeds.length);
}

/** What stops the build comes first. Then a view of the wrong size, which explains whatever else goes wrong. */
function rankOf({ code, severity, example }: Finding): number {
  if (severity === 'error' && !example) return -2;
  return code === 'view-size-mismatch' ? -1 : SEVERITY_RANK[severity];
}

/** A warning on a line that does not compile only distracts from the error. */
function isErrorAt({ file, line }: Finding, other: Finding): boolean {
  return other.code === 'compile-error' && other.file === file && other.line === line;
}

/** A run shows only that some value was never set. Where the compiler suspects just one, that is the one. */
function blameSuspect(findings: readonly Finding[]): readonly Finding[] {
  const suspectsOf = (code: Finding['code']): Finding[] => findings.filter((f) => f.code === code && !f.example);
  const [suspect, another] = [suspectsOf('uninitialized'), suspectsOf('missing-return')].find(([first]) => first) ?? [];
  if (!suspect || another) return findings;
  return findings.map((finding) => {
    const { code, seeds, example } = finding;
    return code === 'uninitialized' && example ? { ...suspect, seeds, example } : finding;
  });
}

function areTwins(a: Finding, b: Finding): boolean {
  return haveSameCodeAndLine(a, b) && (a.example !== undefined || b.example !== undefined || a.message === b.message);
}

function merge(a: Finding, b: Finding): Finding {
  const [graver, other] = SEVERITY_RANK[b.severity] < SEVERITY_RANK[a.severity] ? [b, a] : [a, b];
  const seeds = [...new Set([...a.seeds, ...b.seeds])].sort((x, y) => x - y);
  if (graver.example && other.example) return { ...graver, seeds };
  const [fromRun, fromCompiler] = graver.example ? [graver, other] : [other, graver];
  // Only the compiler knows an unset variable's name.
  const words = a.code === 'uninitialized' ? fromCompiler : fromRun;
  return { ...words, severity: graver.severity, seeds, ...(fromRun.example && { example: fromRun.example }) };
}
