import { createHash } from 'node:crypto';
import { formatSeeds } from '../assignment/seeds';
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

/** The same for equal data, in whatever order its fields were written. */
export function digestOf(data: unknown): string {
  const hash = (content: string | NodeJS.ArrayBufferView): string => createHash('sha256').update(content).digest('hex');
  const canonical = (_key: string, value: unknown): unknown => {
    if (ArrayBuffer.isView(value)) return hash(value as NodeJS.ArrayBufferView);
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return hash(JSON.stringify(data, canonical)).slice(0, 32);
}
