import type { Example, Finding, FindingCode, NamedValue } from '../../diagnosis/finding';

/** What tells the moment of a finding. */
export type Fault = Pick<Finding, 'code' | 'file' | 'line'> & Pick<Example, 'call' | 'turn'>;

/** The findings that happen on one line at one moment. */
const AT_A_FAULT: readonly FindingCode[] = [
  'out-of-bounds',
  'null-pointer',
  'divide-by-zero',
  'stack-overflow',
  'out-of-memory',
  'infinite-loop',
  'assertion-failed',
  'exit-called',
  'crashed',
  'uninitialized',
  'use-after-free',
  'invalid-free',
  'integer-overflow',
  'read-only-write',
];

/** Each costs a run, and a student fixes the first few first. */
const MAX_WITH_VALUES = 10;

export function faultOf({ code, file, line, example }: Omit<Finding, 'seeds'>): Fault | undefined {
  const isAtFault = AT_A_FAULT.includes(code) && example?.stack[0]?.line === line;
  return isAtFault ? { code, file, line, call: example.call, turn: example.turn } : undefined;
}

export function faultsWithValues(findings: Finding[]): { finding: Finding; fault: Fault; seed: number }[] {
  return findings
    .flatMap((finding) => {
      const fault = faultOf(finding);
      // To get there the run must fill all its memory again, which takes seconds and shows nothing new.
      if (fault?.code === 'out-of-memory') return [];
      return fault && finding.example ? { finding, fault, seed: finding.example.seed } : [];
    })
    .slice(0, MAX_WITH_VALUES);
}

/** Gives the findings at a fault the values of the variables on their line. `find` is only asked where there are any. */
export async function withValues<Result extends { findings: Finding[] }>(
  result: Result,
  find: (faults: { seed: number; fault: Fault }[]) => Promise<NamedValue[][]>,
): Promise<Result> {
  const wanted = faultsWithValues(result.findings);
  if (wanted.length === 0) return result;
  const found = await find(wanted.map(({ seed, fault }) => ({ seed, fault })));
  const findings = result.findings.map((finding) => {
    const values = found[wanted.findIndex((each) => each.finding === finding)] ?? [];
    return finding.example && values.length > 0 ? { ...finding, example: { ...finding.example, values } } : finding;
  });
  return { ...result, findings };
}
