import { HARNESS_PATH_SLOTS } from './callPatterns';
import type { FindingDraft } from './describe';
import { type Finding, type FindingCode, haveSameCodeAndLine, type RelatedPlace, type Severity } from './finding';
import { stackAtPlace } from './place';
import { wordUnusedNames } from './wording/problems';

const SEVERITY_RANK: Record<Severity, number> = { error: 0, warning: 1, info: 2 };
const MIX_UPS: FindingCode[] = ['swapped-xy', 'view-coordinates'];
/** A mix-up is recognised on only some of the seeds that it spoils, so each of them counts for this many. */
const MIX_UP_WEIGHT = 4;
/** These are ranked by how many seeds they cost. A fault in the code goes before them, however rare it is. */
const RANKED_BY_SEEDS: FindingCode[] = [
  ...MIX_UPS,
  ...(['stuck-on-plateau', 'local-peak', 'cycle', 'off-map', 'missed-peak', 'gave-up', 'carried-state'] as const),
];
/** Bad indexes into one array are one mistake if they are the same, or at most this many lines apart. */
const NEARBY_LINES = 6;
/** The advice that saves most comes last here. */
const ADVICE_ORDER: FindingCode[] = ['wrong-declarations', 'repeated-view', 'late-stop', 'short-steps', 'blind-search'];
/** A compiler warns of these on another line than the one where a run meets them. */
const SHOWS_ELSEWHERE: FindingCode[] = ['stack-overflow', 'use-after-free'];
/** A likely bug this close above a fault probably causes it. */
const LINES_OF_A_LOOP_HEAD = 2;
const MAX_RELATED = 20;

/** Makes one finding of each mistake, and puts first the one to fix first. */
export function mergeAndRankFindings(drafts: readonly FindingDraft[]): Finding[] {
  const mistakes: FindingDraft[][] = [];
  for (const [index, draft] of drafts.entries()) {
    if (drafts.some((other, otherIndex) => followsFrom(draft, other, otherIndex < index))) continue;
    const same = mistakes.filter((mistake) => mistake.some((other) => isSameMistake(draft, other)));
    if (same.length === 0) mistakes.push([draft]);
    else same[0].push(...same.slice(1).flatMap((bridged) => bridged.splice(0)), draft);
  }
  const folded = mistakes.filter((mistake) => mistake.length > 0).map(fold);
  const searchWentAstray = folded.some((draft) => draft.needsExplaining);
  const faults = folded.filter(({ code, severity }) => severity === 'error' && !RANKED_BY_SEEDS.includes(code));
  const searchFailed = folded.some(({ code, severity }) => severity === 'error' && RANKED_BY_SEEDS.includes(code));
  const rankOf = (draft: FindingDraft): number => {
    const { code, severity, example, symptoms, isLikelyBug, isAtDeclaration, file, line } = draft;
    if (severity === 'error' && !example) return -4;
    // These two explain other faults as well.
    if (code === 'view-size-mismatch' || (code === 'carried-state' && severity === 'error' && !symptoms)) return -3;
    // After so many calls, a full stack is only how a recursive search that is lost comes to its end.
    const endsLostSearch = code === 'stack-overflow' && (example?.call ?? 0) > HARNESS_PATH_SLOTS;
    if (severity === 'error') return RANKED_BY_SEEDS.includes(code) || endsLostSearch ? 0 : -2;
    const isJustAbove = (fault: Finding): boolean =>
      fault.file === file && fault.line >= line && fault.line <= line + LINES_OF_A_LOOP_HEAD;
    if (isLikelyBug && !example && faults.some(isJustAbove)) return -3;
    return (isLikelyBug && searchWentAstray) || (isAtDeclaration && searchFailed) ? -1 : SEVERITY_RANK[severity];
  };
  // The sort is stable, so a compiler's errors stay in its order, in which the first is the one to fix.
  return folded.sort((a, b) => rankOf(a) - rankOf(b) || weightOf(b) - weightOf(a) || byLine(a, b)).map(finished);
}

function byLine(a: Finding, b: Finding): number {
  return a.severity === 'error' || b.severity === 'error' ? 0 : a.file.localeCompare(b.file) || a.line - b.line;
}

function weightOf({ code, severity, seeds, symptoms }: FindingDraft): number {
  if (severity === 'info') return ADVICE_ORDER.indexOf(code);
  const failed = symptoms?.reduce((count, symptom) => count + symptom.seeds.length, 0) ?? seeds.length;
  // On the same seeds, state is more likely to cause a fault than to come from one.
  if (code === 'carried-state') return failed + 0.5;
  return MIX_UPS.includes(code) ? MIX_UP_WEIGHT * failed : failed;
}

/** Whatever else is said of a line that does not compile usually follows from its first error. */
function followsFrom(draft: FindingDraft, error: FindingDraft, isEarlier: boolean): boolean {
  // A name that is unused because of a bug must not be called harmless.
  if (draft.unusedName && error.isLikelyBug && haveSameCodeAndLine(draft, error)) return true;
  const isOnLine = error.code === 'compile-error' && error.file === draft.file && error.line === draft.line;
  if (!isOnLine || draft.severity !== 'error') return isOnLine;
  return isEarlier && draft.code === 'compile-error' && !(draft.subject && error.subject);
}

function isSameMistake(a: FindingDraft, b: FindingDraft): boolean {
  if (a.code !== b.code) return predicts(a, b) || predicts(b, a);
  if (haveSameCodeAndLine(a, b) && (a.example || b.example || (a.hint === b.hint && !a.unusedName))) return true;
  if (!a.subject || a.subject !== b.subject || (a.scope && b.scope && a.scope !== b.scope)) return false;
  if (a.code !== 'out-of-bounds') return true;
  return (
    (a.index !== undefined && a.index === b.index) || (a.file === b.file && Math.abs(a.line - b.line) <= NEARBY_LINES)
  );
}

function predicts(warning: FindingDraft, { code, example, file, line }: FindingDraft): boolean {
  if (warning.predicts !== code || (!example && code !== 'gcc-differs')) return false;
  return SHOWS_ELSEWHERE.includes(code) || (warning.file === file && warning.line === line);
}

function fold(mistake: FindingDraft[]): FindingDraft {
  const [main, ...others] = mistake.toSorted(
    (a, b) =>
      SEVERITY_RANK[a.severity] - SEVERITY_RANK[b.severity] ||
      Number(!a.example) - Number(!b.example) ||
      Number(!!a.predicts) - Number(!!b.predicts),
  );
  if (others.length === 0) return main;
  // The compiler points at the end that lacks a return, and a run only at where the value is used.
  const { file, line, column } = (main.code === 'missing-return' && mistake.find(({ example }) => !example)) || main;
  const related: RelatedPlace[] = [];
  const places = [main, ...others].flatMap((draft) => [relatedPlace(draft), ...(draft.related ?? [])]);
  for (const place of places) {
    const isKnown = [{ file, line }, ...related].some(
      (known) => known.file === place.file && known.line === place.line,
    );
    if (!isKnown && related.length < MAX_RELATED) related.push(place);
  }
  const symptoms = mergeAndRankFindings(mistake.flatMap((draft) => draft.symptoms ?? []).map(asOneMistake));
  const unused = [...new Set(mistake.flatMap((draft) => draft.unusedName ?? []))];
  return {
    ...main,
    ...(unused.length > 1 && wordUnusedNames(unused)),
    file,
    line,
    column,
    seeds: [...new Set(mistake.flatMap(({ seeds }) => seeds))].sort((a, b) => a - b),
    example: main.example && { ...main.example, stack: stackAtPlace(main.example.stack, { file, line }) },
    isLikelyBug: mistake.some((draft) => draft.isLikelyBug),
    crashesHarness: mistake.find((draft) => draft.crashesHarness)?.crashesHarness,
    related: related.length > 0 ? related.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line) : undefined,
    symptoms: symptoms.length > 0 ? symptoms : undefined,
  };
}

function asOneMistake(symptom: Finding): FindingDraft {
  return { ...symptom, subject: symptom.code };
}

function relatedPlace({ file, line, column, note = 'The same mistake is here too' }: FindingDraft): RelatedPlace {
  return { file, line, ...(column !== undefined && { column }), note };
}

const FIELDS = ['column', 'example', 'crashesHarness', 'related', 'symptoms'] as const;

/** Leaves out what only served to arrange it. */
function finished(draft: FindingDraft): Finding {
  const { code, severity, title, message, hint, file, line, seeds } = draft;
  const optional = FIELDS.filter((field) => draft[field] !== undefined).map((field) => [field, draft[field]]);
  return { code, severity, title, message, hint, file, line, seeds, ...Object.fromEntries(optional) };
}
