import type { Finding, FindingCode } from '../../diagnosis/finding';
import { counted, formatCount } from '../../words';
import type { Evidence } from '../evidence';
import type { Behaviour } from './behaviour';

/** Null points leave the item to a person. */
export type Verdict = [points: number | null, evidence: string];

export interface BasicItem {
  id: string;
  title: string;
  maxPoints: number;
  /** For a solver that ran. */
  judge(evidence: Evidence, behaviour: Behaviour): Verdict;
}

export const FINDING_THE_PEAK = 'finds-peak';

/** The handout's 20 basic points. A run can show that a part works; it can't show how near a broken part comes. */
export const BASIC_ITEMS: readonly BasicItem[] = [
  { id: 'view-array', title: 'Defining the view array', maxPoints: 2, judge: judgeViewArray },
  { id: 'calls-view', title: 'Calling generate_view correctly', maxPoints: 2, judge: judgeCalls },
  { id: 'scans-view', title: 'Scanning the view', maxPoints: 3, judge: judgeScanning },
  { id: 'looks-for-peak', title: 'Looking for the peak within the view', maxPoints: 3, judge: judgeLooking },
  { id: 'next-view', title: 'Working out the next view', maxPoints: 4, judge: judgeNextView },
  { id: 'returns-point', title: 'Returning the right point', maxPoints: 2, judge: judgeReturning },
  { id: FINDING_THE_PEAK, title: 'Finding the peak at least once', maxPoints: 4, judge: judgeFinding },
];

/** Under these the lecturer's gcc may give another result than the sandbox. */
export const LUCK: FindingCode[] = ['uninitialized', 'missing-return'];

/** Fewer could be chance. */
const MIN_PEAKS = 3;

export function findingOf({ findings }: Evidence, ...codes: FindingCode[]): Finding | undefined {
  return findings.find((finding) => codes.includes(finding.code));
}

export function cite({ title, file, line }: Finding): string {
  return `${title} (${file}, line ${line}).`;
}

function judgeViewArray({ viewArray }: Evidence, { viewed }: Behaviour): Verdict {
  if (!viewArray) return [null, 'No plain definition of a float array of the view’s size was found.'];
  const defined = `Line ${viewArray.line} of ${viewArray.file} defines ${viewArray.name}, a float array of the view’s size`;
  return viewed > 0 ? [2, `${defined}.`] : [null, `${defined}, but no run filled it.`];
}

function judgeCalls(evidence: Evidence, behaviour: Behaviour): Verdict {
  if (behaviour.viewed === 0) return [null, 'No trial run got as far as calling generate_view.'];
  if (behaviour.pickedOut >= MIN_PEAKS) {
    return [2, 'Its views led it to the peak, so it passes the row and the column in the right order.'];
  }
  const swapped = findingOf(evidence, 'swapped-xy');
  if (swapped) return [null, cite(swapped)];
  if (behaviour.strategy === 'follows-slope') return [2, 'Its views lead it uphill, so they lie where it expects.'];
  return [null, 'It calls generate_view, but no run shows that the row and the column are in the right order.'];
}

function judgeScanning(evidence: Evidence, behaviour: Behaviour): Verdict {
  const fault = findingOf(evidence, 'out-of-bounds');
  if (fault) return [null, cite(fault)];
  const [points, reason] = judgeLooking(evidence, behaviour);
  return points === null ? [null, reason] : [3, 'No run overlooked a peak in its view, or read outside an array.'];
}

function judgeLooking(evidence: Evidence, { pickedOut, overlooked, trials }: Behaviour): Verdict {
  const missed = findingOf(evidence, 'missed-peak');
  if (missed) return [null, cite(missed)];
  const ofTrials = `of ${counted(trials, 'trial landscape')}`;
  if (overlooked > 0) return [null, `On ${overlooked} ${ofTrials} it had the peak in view and never named it.`];
  if (pickedOut < MIN_PEAKS) return [null, 'Too few runs picked out the peak to show how it reads a view.'];
  return [3, `It picked out the peak on ${pickedOut} ${ofTrials}, and on every one where the peak came into view.`];
}

function judgeNextView(_: Evidence, { strategy, reason, viewed }: Behaviour): Verdict {
  if (viewed === 0) return [null, 'No trial run made a view.'];
  if (strategy === 'follows-slope') return [4, `It follows the slope. ${reason}`];
  if (strategy === 'blind') return [2, `A brute-force or random search, which the handout gives 2 points. ${reason}`];
  return [null, `The runs don’t show whether it follows the slope. ${reason}`];
}

function judgeReturning(evidence: Evidence): Verdict {
  const fault = findingOf(evidence, 'swapped-xy', 'view-coordinates', 'missing-return');
  if (fault) return [null, cite(fault)];
  if (evidence.course.found === 0) return [null, 'No run returned the peak, so none shows how the point is set.'];
  return [2, `It returned the peak’s column as x and its row as y on ${counted(evidence.course.found, 'seed')}.`];
}

function judgeFinding(evidence: Evidence): Verdict {
  const { found, seeds } = evidence.course;
  const tally = `It found the peak on ${formatCount(found)} of ${counted(seeds, 'seed')}.`;
  if (found > 0) return [4, tally];
  const luck = findingOf(evidence, ...LUCK);
  return luck ? [null, `${tally} Under gcc it may do better. ${cite(luck)}`] : [0, tally];
}
