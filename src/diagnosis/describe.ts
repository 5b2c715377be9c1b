import type { BuildProblem } from '../solver/build';
import { functionAt } from '../solver/c/names';
import type { SolverSource } from '../solver/source';
import { needsExplaining } from './cause';
import type { Clue, ClueOccurrence, IncidentClue, ProblemClue } from './clue';
import { arrayAt, namesAt, onlyArrayAt } from './code/flow';
import type { Example, Finding, FindingCode, Severity } from './finding';
import { entryPlace, placeOf, relatedPlaces, stackAtPlace } from './place';
import { wordCallPattern, wordDivergence } from './wording/callPatterns';
import { readDiagnostic } from './wording/compilerHints';
import { wordWastedCalls } from './wording/wastedCalls';
import { wordIncident } from './wording/incidents';
import type { Wording, WordingContext } from './wording/phrases';
import { wordProblem } from './wording/problems';
import { wordSearch } from './wording/search';

/** A finding, with what is needed to fold it into others and to rank it. */
export interface FindingDraft extends Finding {
  /** Such as a variable. Drafts with the same code and subject are one mistake. */
  subject?: string;
  /** The function that the subject belongs to, where names in others may be the same. */
  scope?: string;
  /** What to say of its line where it is folded into another. */
  note?: string;
  index?: number;
  unusedName?: string;
  /** For a warning: the code almost surely does not do what was meant. */
  isLikelyBug?: boolean;
  /** For a likely bug: it is where the solver learns whether it is on the peak, so it can end a search anywhere. */
  isAtDeclaration?: boolean;
  /** For a failed search: a sound program would hardly fail in this way. */
  needsExplaining?: boolean;
  /** For a warning: the fault that it is about, should a run show it. */
  predicts?: FindingCode;
}

const ADVICE: FindingCode[] = [
  'repeated-view',
  'wrong-declarations',
  'blind-search',
  'short-steps',
  'late-stop',
  'memory-leak',
];
const HEAP_FUNCTIONS = ['free', 'malloc', 'calloc', 'realloc'];
/** However many lines have one of these, it is one habit. */
const HABITS: FindingCode[] = ['reads-stdin', 'clock-seeded', 'memory-leak'];

/** `seeds` are all those with the same finding. */
export function describeClue(
  { clue, seed, stack: callStack }: ClueOccurrence,
  source: SolverSource,
  seeds: number[] = [seed],
): FindingDraft {
  const stack = 'incident' in clue && clue.incident.stack.length > 0 ? clue.incident.stack : callStack;
  if ('problem' in clue) {
    const example = { seed, call: clue.call, stack: [] };
    return { ...describeProblem(clue.problem, source), severity: severityOf(clue), seeds, example };
  }
  const place = placeOf(clue, source, stack);
  const example: Example = { seed, call: clue.call, stack: stackAtPlace(stack, place) };
  if ('point' in clue && clue.point) example.point = clue.point;
  if ('incident' in clue && clue.incident.turn !== undefined) example.turn = clue.incident.turn;
  if (clue.code === 'cycle') example.loop = { firstCall: clue.loop.firstCall, lastCall: clue.loop.lastCall };
  const related = relatedPlaces(clue, place, stack);
  return {
    code: clue.code,
    severity: severityOf(clue),
    ...wordClue('incident' in clue ? withArrayName(clue, source) : clue, { seed, language: source.language }),
    ...place,
    seeds,
    example,
    ...(related.length > 0 && { related }),
    ...('incident' in clue && incidentFacts(clue, source)),
    ...('run' in clue && { needsExplaining: needsExplaining(clue) || ('how' in clue && clue.how === 'stayed') }),
  };
}

function severityOf(clue: Clue): Severity {
  if (clue.isCause || ('incident' in clue && clue.incident.crashesHarness)) return 'error';
  return ADVICE.includes(clue.code) ? 'info' : 'warning';
}

function wordClue(clue: Exclude<Clue, ProblemClue>, context: WordingContext): Wording {
  if ('incident' in clue) return wordIncident(clue, context);
  if ('run' in clue) return wordSearch(clue, context);
  if ('spent' in clue) return wordWastedCalls(clue, context);
  return 'original' in clue ? wordDivergence(clue, context) : wordCallPattern(clue, context);
}

/** A scored run does not know the array's name, but its line may have only one. */
function withArrayName(clue: IncidentClue, source: SolverSource): IncidentClue {
  const { code, name, stack, memory, index } = clue.incident;
  if (code !== 'out-of-bounds' || name || memory || !stack[0]) return clue;
  // These crash on a heap that another line has damaged, however right their own index is.
  if (index === undefined && HEAP_FUNCTIONS.some((other) => namesAt(source, stack[0], other))) return clue;
  return { ...clue, incident: { ...clue.incident, name: onlyArrayAt(source, stack[0]) } };
}

function incidentFacts({ code, incident }: IncidentClue, source: SolverSource): Partial<FindingDraft> {
  const { name, index, stack, crashesHarness } = incident;
  const array = code === 'out-of-bounds' && stack[0] ? arrayAt(source, stack[0]) : undefined;
  const recursing = code === 'stack-overflow' ? stack[0]?.name : undefined;
  return {
    subject: HABITS.includes(code) ? code : (recursing ?? name ?? array),
    index,
    note:
      code === 'missing-return'
        ? 'The missing value is used here'
        : index === undefined
          ? undefined
          : `Index ${index} is outside the array here too`,
    isLikelyBug: code === 'uninitialized' || code === 'missing-return',
    crashesHarness: crashesHarness || undefined,
  };
}

export function describeProblem(problem: BuildProblem, source: SolverSource): FindingDraft {
  const { code, severity, place, name } = problem;
  const isFromCompiler = code === 'compile-error' || code === 'compile-warning';
  const meaning = isFromCompiler ? readDiagnostic(problem, source) : undefined;
  const draft: FindingDraft = {
    code,
    severity,
    ...wordProblem(problem, source.language, meaning?.hint),
    ...(place ?? entryPlace(source)),
    seeds: [],
    subject: code === 'view-size-mismatch' ? code : name,
    scope: code === 'uninitialized' && place ? functionAt(place, source) : undefined,
  };
  if (!isFromCompiler) return draft;
  // An unused name changes no score, and a sound solver gets no warning.
  if (meaning?.kind === 'unused' && severity === 'warning') {
    return {
      ...draft,
      title: 'Unused name',
      severity: 'info',
      subject: 'unused',
      unusedName: name,
      note: `'${name}' is not used`,
    };
  }
  return {
    ...draft,
    subject: meaning?.kind === 'one-fix' ? draft.hint : undefined,
    isLikelyBug: meaning?.kind === 'bug',
    isAtDeclaration: meaning?.kind === 'bug' && place && namesAt(source, place, 'declare_peak'),
    predicts: meaning?.predicts,
    note: meaning?.predicts && 'The compiler warns about it here',
  };
}
