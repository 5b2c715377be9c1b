import type { Engine } from '../evaluation/engine';
import type { Evaluation } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest, Progress } from '../evaluation/request';

/** Evaluates one request after another, and reports their progress as that of a single task. */
export async function* evaluateInTurn(
  engine: Engine,
  requests: readonly EvaluationRequest[],
  { signal, onProgress }: EvaluationOptions,
): AsyncGenerator<Evaluation> {
  const total = requests.reduce((sum, request) => sum + request.seeds.length, 0);
  let [done, failed] = [0, 0];
  const report = (part: Progress): void =>
    onProgress?.({ phase: part.phase, done: done + part.done, failed: failed + part.failed, total });
  for (const request of requests) {
    const evaluation = await engine.evaluate(request, { signal, onProgress: report });
    const { found, skipped } = evaluation.summary;
    done += request.seeds.length;
    failed += Math.max(0, evaluation.runs.length - found - skipped);
    yield evaluation;
  }
}
