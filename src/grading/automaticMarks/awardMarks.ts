import type { ScoreBand } from '../../assignment/assignment';
import { withSymptoms } from '../../diagnosis/finding';
import { formatDecimal } from '../../numberText';
import type { Evidence } from '../evidence';
import type { Marks, RubricItem } from '../results';
import { BASIC_JUDGES, type BasicItemId, cite, findingOf, UNDEFINED_BEHAVIOUR, type Verdict } from './basicItems';
import { type ItemId, marksOf, RUBRIC } from './scheme';

/** `remarks` are about how the solver was found, and join the flags. */
export function awardMarks(evidence: Evidence, bands: readonly ScoreBand[], remarks: readonly string[]): Marks {
  const { behaviour } = evidence;
  const judge = (id: ItemId): Verdict => {
    if (id === 'performance') return judgePerformance(evidence, bands);
    return behaviour ? BASIC_JUDGES[id](evidence, behaviour) : judgeWithoutRuns(id, evidence);
  };
  const items = RUBRIC.map((item): RubricItem => {
    const [points, reason] = judgeNoWork(item.id, evidence, judge(item.id));
    return { ...item, points, evidence: reason };
  });
  return marksOf(items, [...flagsOf(evidence), ...remarks]);
}

/** Why nothing ran, as sentences. */
export function whyNothingRan(evidence: Evidence): string {
  const cause = findingOf(evidence, 'harness-global') ?? evidence.findings.find(({ severity }) => severity === 'error');
  return cause ? `${cite(cause)} ${cause.message}` : 'It could not be built.';
}

/** Nobody needs to read a solver that has none of the work in it. What it does have is still judged as usual. */
function judgeNoWork(id: ItemId, evidence: Evidence, usual: Verdict): Verdict {
  const { noWork, viewArray, course } = evidence;
  if (noWork === 'skeleton') return [0, 'This is the starter kit’s skeleton, unchanged.'];
  // A solver that reads the landscape itself makes no calls, but it may well have a search to read.
  if (!noWork || course.found > 0 || findingOf(evidence, 'harness-global')) return usual;
  if (id === 'view-array') return viewArray ? usual : [0, 'The code defines no view array, and makes no calls.'];
  const returnsNothing = evidence.findings.some(({ code }) => code === 'missing-return');
  if (id === 'returns-point') return returnsNothing ? [0, 'The code makes no calls, and a return is missing.'] : usual;
  return [0, 'The code never calls generate_view or declare_peak.'];
}

function judgeWithoutRuns(id: BasicItemId, evidence: Evidence): Verdict {
  if (id !== 'finds-peak') return [null, 'Nothing ran, so only the code can show this.'];
  if (findingOf(evidence, 'harness-global')) {
    return [
      0,
      `The handout gives no points here to a solver that uses the harness’s variables. ${whyNothingRan(evidence)}`,
    ];
  }
  return doubtAboutBuild(evidence) ?? [0, whyNothingRan(evidence)];
}

/** A solver that did not build here may still build for the course, and then 0 points would be wrong. */
function doubtAboutBuild({ findings, cuts }: Evidence): Verdict | undefined {
  if (cuts.some(({ by }) => by === 'clock')) return [null, 'Compiling took too long on this computer.'];
  const needsGcc = findings.some(
    ({ code, message }) => code === 'compile-error' && /function definition is not allowed here/i.test(message),
  );
  return needsGcc
    ? [null, 'It may define a function inside another, which gcc allows and the bundled compiler does not.']
    : undefined;
}

function judgePerformance(evidence: Evidence, bands: readonly ScoreBand[]): Verdict {
  const { behaviour, course, skipReason = '' } = evidence;
  if (!behaviour) return doubtAboutBuild(evidence) ?? [0, 'Nothing ran, so there is no score.'];
  const score = course.mean === null ? 'It has no score' : `Its mean is ${formatDecimal(course.mean)}`;
  if (behaviour.strategy === 'blind') {
    return [0, `${score}, and the handout caps a brute-force or random search at the 20 basic points.`];
  }
  // The course's own evaluation has no limit, so a solver that is only slow would get a score there.
  if (course.mean === null) return [findingOf(evidence, 'infinite-loop') ? 0 : null, skipReason];
  if (bands.length === 0) {
    return [
      null,
      `${score}. The handout gives no scale for these points, and the assignment file sets no score bands.`,
    ];
  }

  const { points, place } = bandOf(course.mean, bands);
  const fault = findingOf(evidence, ...UNDEFINED_BEHAVIOUR);
  if (fault && course.found < course.seeds) {
    return [null, `${score}, ${place}. That earns ${points}, but with gcc it may fail less often. ${cite(fault)}`];
  }
  if (behaviour.strategy === 'unclear' && points > 0) {
    return [
      null,
      `${score}, ${place}. That earns ${points} if it follows the slope, and 0 if it is brute force or random.`,
    ];
  }
  return [points, `${score}, ${place}.`];
}

function bandOf(mean: number, bands: readonly ScoreBand[]): { points: number; place: string } {
  const [band] = bands.filter((other) => mean <= other.mean).sort((a, b) => b.points - a.points);
  if (band) return { points: band.points, place: `in the score band up to ${band.mean}` };
  return { points: 0, place: `above the last score band (${Math.max(...bands.map((other) => other.mean))})` };
}

function flagsOf(evidence: Evidence): string[] {
  const crash = withSymptoms(evidence.findings).find(
    ({ code, crashesHarness }) => crashesHarness || code === 'path-overflow',
  );
  const fault = findingOf(evidence, ...UNDEFINED_BEHAVIOUR, 'use-after-free', 'gcc-differs');
  const secondFile = findingOf(evidence, 'several-files');
  return [
    ...evidence.cuts.map(({ reason }) => reason),
    evidence.tuningFlag,
    crash && `With gcc, this solver would probably crash the course’s harness, and get no score there. ${cite(crash)}`,
    fault && fault !== crash && `gcc may give another score. ${cite(fault)}`,
    secondFile && `It was graded with all its .c files, but the handout asks for one file. ${cite(secondFile)}`,
  ].filter((flag) => typeof flag === 'string');
}
