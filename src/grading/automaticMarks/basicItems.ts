import { type Finding, type FindingCode, withSymptoms } from '../../diagnosis/finding';
import { counted, formatCount } from '../../numberText';
import type { Evidence } from '../evidence';
import type { Behaviour } from './behaviour';
import type { ItemId } from './scheme';

/** Null points leave the item to a person. */
export type Verdict = [points: number | null, evidence: string];

export type BasicItemId = Exclude<ItemId, 'performance'>;

/** The 20 basic points, for a solver that ran. A run can show that a part works, but not how close a broken part is. */
export const BASIC_JUDGES: Record<BasicItemId, (evidence: Evidence, behaviour: Behaviour) => Verdict> = {
  'view-array': judgeViewArray,
  'calls-view': judgeCalls,
  'scans-view': judgeScanning,
  'looks-for-peak': judgeLooking,
  'next-view': judgeNextView,
  'returns-point': judgeReturning,
  'finds-peak': judgeFinding,
};

/** With these, the lecturer's gcc may give another result than the sandbox. */
export const UNDEFINED_BEHAVIOUR: FindingCode[] = ['uninitialized', 'missing-return'];

/** Fewer could be chance. */
const MIN_PEAKS = 3;

/** A missing return counts only if a run reached it. The compiler also warns of those that none can reach. */
export function findingOf({ findings }: Evidence, ...codes: FindingCode[]): Finding | undefined {
  return withSymptoms(findings).find(
    ({ code, seeds }) => codes.includes(code) && (code !== 'missing-return' || seeds.length > 0),
  );
}

export function cite({ title, file, line }: Finding): string {
  return `${title} (${file}, line ${line}).`;
}

function judgeViewArray({ viewArray }: Evidence, { viewed }: Behaviour): Verdict {
  if (!viewArray) return [null, 'No definition of a float array of the view’s size was found.'];
  const defined = `Line ${viewArray.line} of ${viewArray.file} defines ${viewArray.name}, a float array of the view’s size`;
  return viewed > 0 ? [2, `${defined}.`] : [null, `${defined}, but no run filled it.`];
}

function judgeCalls(evidence: Evidence, behaviour: Behaviour): Verdict {
  if (behaviour.viewed === 0) return [null, 'No test run called generate_view.'];
  if (behaviour.pickedOut >= MIN_PEAKS) {
    return [2, 'Its views led it to the peak, so it passes the row and the column in the right order.'];
  }
  const swapped = findingOf(evidence, 'swapped-xy');
  if (swapped) return [null, cite(swapped)];
  if (behaviour.strategy === 'follows-slope') return [2, 'Its views lead it uphill, so they are where it expects.'];
  return [null, 'It calls generate_view, but no run shows that the row and the column are in the right order.'];
}

function judgeScanning(evidence: Evidence, behaviour: Behaviour): Verdict {
  const fault = findingOf(evidence, 'out-of-bounds');
  if (fault) return [null, cite(fault)];
  const [points, reason] = judgeLooking(evidence, behaviour);
  return points === null ? [null, reason] : [3, 'No run missed a peak in its view, or read outside an array.'];
}

function judgeLooking(evidence: Evidence, { pickedOut, overlooked, runs }: Behaviour): Verdict {
  const missed = findingOf(evidence, 'missed-peak');
  if (missed) return [null, cite(missed)];
  const ofRuns = `of ${counted(runs, 'test landscape')}`;
  if (overlooked > 0)
    return [null, `On ${overlooked} ${ofRuns} it had the peak in its view, but did not declare or return it.`];
  if (pickedOut < MIN_PEAKS) return [null, 'Too few runs recognised the peak to show how it reads a view.'];
  return [3, `It recognised the peak on ${pickedOut} ${ofRuns}, and on every one where the peak came into view.`];
}

function judgeNextView(_: Evidence, { strategy, reason, viewed }: Behaviour): Verdict {
  if (viewed === 0) return [null, 'No test run made a view.'];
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
  const fault = findingOf(evidence, ...UNDEFINED_BEHAVIOUR);
  return fault ? [null, `${tally} With gcc it may do better. ${cite(fault)}`] : [0, tally];
}
