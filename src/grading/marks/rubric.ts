import type { ScoreBand } from '../../assignment/assignment';
import { twoDecimals } from '../../words';
import type { Evidence } from '../evidence';
import type { Marks, RubricItem } from '../results';
import { BASIC_ITEMS, type BasicItem, cite, FINDING_THE_PEAK, findingOf, LUCK, type Verdict } from './basicItems';

const PERFORMANCE = { id: 'performance', title: 'Performance', maxPoints: 15 };

/** The items of the marking scheme, in order. */
export const RUBRIC: readonly Pick<RubricItem, 'id' | 'title' | 'maxPoints'>[] = [...BASIC_ITEMS, PERFORMANCE];

/** `remarks` are about how the solver was found, and join the flags. */
export function awardMarks(evidence: Evidence, bands: readonly ScoreBand[], remarks: readonly string[]): Marks {
  const verdicts = [
    ...BASIC_ITEMS.map((item) =>
      evidence.behaviour ? item.judge(evidence, evidence.behaviour) : judgeWithoutRuns(item, evidence),
    ),
    judgePerformance(evidence, bands),
  ];
  const items = RUBRIC.map(({ id, title, maxPoints }, index): RubricItem => {
    const [points, reason] = verdicts[index];
    return { id, title, maxPoints, points, evidence: reason };
  });
  const sum = (value: (item: RubricItem) => number): number => items.reduce((total, item) => total + value(item), 0);
  return {
    items,
    // A band's points may have decimals, and 20 + 2.01 must not be written as 22.009999999999998.
    awarded: Number(sum((item) => item.points ?? 0).toPrecision(12)),
    undecided: sum((item) => (item.points === null ? item.maxPoints : 0)),
    maxPoints: sum((item) => item.maxPoints),
    flags: [...flagsOf(evidence), ...remarks],
  };
}

/** Why nothing ran, as sentences. */
export function whyNothingRan(evidence: Evidence): string {
  const cause = findingOf(evidence, 'harness-global') ?? evidence.findings.find(({ severity }) => severity === 'error');
  return cause ? `${cite(cause)} ${cause.message}` : 'It could not be built.';
}

function judgeWithoutRuns({ id }: BasicItem, evidence: Evidence): Verdict {
  if (id !== FINDING_THE_PEAK) return [null, 'Nothing ran, so only the code can show this.'];
  if (findingOf(evidence, 'harness-global')) {
    return [0, `The handout withholds these points. ${whyNothingRan(evidence)}`];
  }
  return needsGcc(evidence) ? [null, GCC_ONLY] : [0, whyNothingRan(evidence)];
}

const GCC_ONLY = 'It may define a function inside another, which gcc allows and the bundled compiler does not.';

function needsGcc({ findings }: Evidence): boolean {
  return findings.some(
    ({ code, message }) => code === 'compile-error' && /function definition is not allowed here/i.test(message),
  );
}

function judgePerformance(evidence: Evidence, bands: readonly ScoreBand[]): Verdict {
  const { behaviour, course, skipReason = '' } = evidence;
  if (!behaviour) return needsGcc(evidence) ? [null, GCC_ONLY] : [0, 'Nothing ran, so there is no score.'];
  const score = course.mean === null ? 'It has no score' : `Its mean is ${twoDecimals(course.mean)}`;
  if (behaviour.strategy === 'blind') {
    return [0, `${score}, and the handout caps a brute-force or random search at the 20 basic points.`];
  }
  // Whether a solver that is only slow ends in time depends on the machine.
  if (course.mean === null) return [findingOf(evidence, 'infinite-loop') ? 0 : null, skipReason];
  if (bands.length === 0) {
    return [
      null,
      `${score}. The handout gives no scale for these points, and the assignment file sets no score bands.`,
    ];
  }

  const { points, place } = bandOf(course.mean, bands);
  const luck = findingOf(evidence, ...LUCK);
  if (luck && course.found < course.seeds) {
    return [null, `${score}, ${place}. That earns ${points}, but under gcc it may fail less often. ${cite(luck)}`];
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
  const luck = findingOf(evidence, ...LUCK);
  return [evidence.tuningFlag, luck && `gcc may give another score. ${cite(luck)}`].filter(
    (flag) => flag !== undefined,
  );
}
