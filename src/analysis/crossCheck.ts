import { type Finding, type FindingCode, haveSameCodeAndLine } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Evaluation, RunResult } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import { findCompiler } from '../solver/native/compiler';
import { UserError } from '../userError';
import { evaluateInTurn } from './evaluateInTurn';
import type { CrossCheck } from './results';
import { countEnded, visitRuns } from './visitRuns';

/** Faults whose effect the C standard leaves to the compiler or the machine. */
const LEFT_TO_THE_COMPILER: readonly FindingCode[] = [
  'uninitialized',
  'missing-return',
  'out-of-bounds',
  'use-after-free',
  'invalid-free',
  'integer-overflow',
  'read-only-write',
  'gcc-differs',
];
/** These explain a difference only on the seeds that they stopped. */
const STOPS_A_RUN: readonly FindingCode[] = [
  'null-pointer',
  'divide-by-zero',
  'stack-overflow',
  'out-of-memory',
  'infinite-loop',
  'assertion-failed',
  'exit-called',
  'crashed',
];

/** Runs a C solver with both compilers. The request's own `compiler` is ignored. */
export async function crossCheck(
  engine: Engine,
  request: EvaluationRequest,
  options: EvaluationOptions = {},
): Promise<CrossCheck> {
  if (request.source.language !== 'c') {
    throw new UserError(`Only a C solver can be cross-checked. ${request.source.entry} needs no compiler.`);
  }
  const { name } = await findCompiler();
  const requests = (['bundled', 'system'] as const).map((compiler) => ({ ...request, compiler }));
  const evaluations: Evaluation[] = [];
  for await (const evaluation of evaluateInTurn(engine, requests, options)) evaluations.push(evaluation);
  const [bundled, system] = evaluations;

  const differences: CrossCheck['differences'] = [];
  await visitRuns(
    bundled,
    (run, index) => {
      const other = index < countEnded(system) && system.runs.at(index);
      if (other && differ(run, other)) differences.push({ seed: run.seed, bundled: run, system: other });
    },
    options.signal,
  );
  const findings = explanations(evaluations, new Set(differences.map(({ seed }) => seed)));
  return { systemCompiler: name, bundled: bundled.summary, system: system.summary, differences, findings };
}

function differ(a: RunResult, b: RunResult): boolean {
  return a.outcome !== b.outcome || a.score !== b.score;
}

function explanations(evaluations: Evaluation[], differing: Set<number>): Finding[] {
  const explains = ({ code, severity, seeds }: Finding, { runs }: Evaluation): boolean => {
    if (runs.length === 0) return severity === 'error';
    if (LEFT_TO_THE_COMPILER.includes(code)) return true;
    return STOPS_A_RUN.includes(code) && seeds.some((seed) => differing.has(seed));
  };
  const all = evaluations.flatMap((evaluation) => evaluation.findings.filter((found) => explains(found, evaluation)));
  return all.filter((finding, index) => all.findIndex((other) => haveSameCodeAndLine(finding, other)) === index);
}
