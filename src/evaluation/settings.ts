import { formatSeeds } from '../assignment/seeds';
import { digestOf } from '../digest';
import type { RunSettings } from './report';
import type { EvaluationRequest } from './request';

export function settingsOf(request: EvaluationRequest): RunSettings {
  const { source, assignment, key, alone, upsideDown } = request;
  const { profile, terrain, platform, viewSize } = assignment;
  const { calls, steps, seconds, memoryMb } = assignment.limits;
  const compiler = source.language === 'c' ? request.compiler : 'bundled';
  const seeds = formatSeeds(request.seeds);
  // Histories keep fingerprints, so what is not set must stay out of them.
  const unusual = { key, alone: alone || undefined, upsideDown: upsideDown || undefined };
  const limits = { calls, steps, seconds, memoryMb };
  const fingerprint = digestOf({ terrain, platform, viewSize, limits, compiler, seeds, ...unusual });
  return { profile, platform, compiler, viewSize, seeds, fingerprint };
}
