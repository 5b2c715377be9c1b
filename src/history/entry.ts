import { digestOf } from '../digest';
import type { Report, RunResult } from '../evaluation/report';
import { OUTCOMES } from '../oracle/score';
import type { SolverSource } from '../solver/source';
import { UserError } from '../userError';
import type { HistoryPoint } from './compare';

/** docs/reference.md describes the format. */
export const HISTORY_FORMAT_VERSION = 1;

export interface HistoryEntry {
  time: number;
  report: Report;
  source: SolverSource;
}

/** What stays in memory of an entry: enough to draw the trend and to choose what to compare, keep and drop. */
export interface EntryOutline extends HistoryPoint {
  fingerprint: string;
  sourceDigest: string;
  /** The sum of the scores, which tells close runs apart where the rounded mean can't. Infinite without a mean. */
  total: number;
}

/** An entry that a later release wrote. It is left alone for that release to read. */
export class NewerEntryError extends UserError {}

export function formatEntry(entry: HistoryEntry): string {
  return JSON.stringify({ formatVersion: HISTORY_FORMAT_VERSION, ...entry });
}

/** `file` is for the message. */
export function parseEntry(text: string, file: string): HistoryEntry {
  const value = parseOrNothing(text);
  if (Number(value?.formatVersion) > HISTORY_FORMAT_VERSION) {
    throw new NewerEntryError(`An evaluation saved by a newer version of The Mountain was left out: ${file}`);
  }
  if (value?.formatVersion !== HISTORY_FORMAT_VERSION || !isWhole(value)) {
    throw new UserError(`A saved evaluation is damaged and was left out: ${file}`);
  }
  return { time: value.time, report: value.report, source: value.source };
}

export function outlineOf(id: string, { time, report, source }: HistoryEntry): EntryOutline {
  return {
    id,
    time,
    summary: report.summary,
    fingerprint: report.settings.fingerprint,
    sourceDigest: digestOf(source.files),
    total: report.summary.mean === null ? Infinity : report.runs.reduce((sum, run) => sum + run.score, 0),
  };
}

function parseOrNothing(text: string): (Partial<HistoryEntry> & { formatVersion?: unknown }) | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isWhole(entry: Partial<HistoryEntry>): entry is HistoryEntry {
  const { time, report, source } = entry;
  return (
    Number.isFinite(time) &&
    typeof report?.solver?.file === 'string' &&
    typeof report.settings?.fingerprint === 'string' &&
    (report.summary?.mean === null || Number.isFinite(report.summary?.mean)) &&
    [report.findings, report.failures, report.callSites, report.runs].every(isListOfObjects) &&
    report.runs.length === report.summary.seeds &&
    report.runs.every(isRun) &&
    typeof source?.files?.[source.entry] === 'string' &&
    Object.values(source.files).every((text) => typeof text === 'string')
  );
}

function isListOfObjects(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'object' && item !== null);
}

function isRun({ seed, width, height, peak, outcome, calls, score }: RunResult): boolean {
  return OUTCOMES.includes(outcome) && [seed, width, height, peak?.x, peak?.y, calls, score].every(Number.isFinite);
}
