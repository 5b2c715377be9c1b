import type { RunSettings } from '../evaluation/report';
import { formatCount, formatDecimal } from '../numberText';

const NO_FIGURE = '–';

export function formatMean(mean: number | null | undefined): string {
  return typeof mean === 'number' ? formatDecimal(mean) : NO_FIGURE;
}

export function formatCalls(calls: number | null | undefined): string {
  return typeof calls === 'number' ? formatCount(calls) : NO_FIGURE;
}

/** Reads 0% only for none and 100% only for all, so that a rare failure is never rounded away. */
export function formatShare(part: number, whole: number): string {
  if (whole === 0) return NO_FIGURE;
  const percent = (100 * part) / whole;
  const nearestEnd = Math.min(percent, 100 - percent);
  const decimals = nearestEnd <= 0 ? 0 : Math.max(1, Math.ceil(-Math.log10(nearestEnd)));
  return `${Number(percent.toFixed(Math.min(decimals, 5)))}%`;
}

const TERMINAL_CODE =
  // eslint-disable-next-line no-control-regex
  /\x1b(?:\[[0-?]*[ -/]*[@-~]?|\][^\x07\x1b\n]*(?:\x07|\x1b\\)?|[ -/]*[0-~])?|[\x00-\x08\x0b-\x1f\x7f]/g;

/** Drops ANSI colours, cursor moves and other control characters, which only a terminal understands. */
export function withoutTerminalCodes(text: string): string {
  return text.replace(TERMINAL_CODE, '');
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast((part) => part !== '') ?? path;
}

/** 5912 → "5.9k", for a label with room for four characters. */
export function formatBrief(count: number): string {
  if (count < 1000) return String(count);
  const [scaled, unit] = count < 999_500 ? [count / 1000, 'k'] : [count / 1_000_000, 'M'];
  return `${Number(scaled.toFixed(scaled < 10 ? 1 : 0))}${unit}`;
}

export function describeSettings({ profile, seeds, platform, compiler }: RunSettings): string {
  const parts = [`${profile} profile`, `${/^\d+$/.test(seeds) ? 'seed' : 'seeds'} ${seeds}`, platform];
  return [...parts, ...(compiler === 'system' ? ['your compiler'] : [])].join(' · ');
}
