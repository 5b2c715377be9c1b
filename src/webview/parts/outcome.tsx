import type { VNode } from 'preact';
import type { RunResult } from '../../evaluation/report';
import type { Outcome } from '../../oracle/score';
import { counted, formatCount } from '../../numberText';
import { Icon, type IconName } from './Icon';

export const OUTCOME_NAMES: Record<Outcome, string> = {
  found: 'Found',
  'wrong-peak': 'Wrong peak',
  'out-of-calls': 'Out of calls',
  hung: 'Hung',
  crashed: 'Crashed',
  skipped: 'Skipped',
};

export const OUTCOME_ICONS: Record<Outcome, IconName> = {
  found: 'check',
  'wrong-peak': 'cross',
  'out-of-calls': 'endless',
  hung: 'hourglass',
  crashed: 'bolt',
  skipped: 'minus',
};

export function hasFailed({ outcome }: RunResult): boolean {
  return outcome !== 'found' && outcome !== 'skipped';
}

/** Such as "Seed 27: wrong peak after 14 calls, score 19,890.00". */
export function describeRun({ seed, outcome, calls, score }: RunResult): string {
  const start = `Seed ${seed}: ${OUTCOME_NAMES[outcome].toLowerCase()}`;
  if (outcome === 'skipped') return start;
  if (outcome === 'found') return `${start} in ${counted(calls, 'call')}`;
  return `${start} after ${counted(calls, 'call')}, score ${formatCount(score)}`;
}

/** The outcome's mark, with its name or other `text`. */
export function OutcomeLabel({ outcome, text = OUTCOME_NAMES[outcome] }: { outcome: Outcome; text?: string }): VNode {
  return (
    <span class={`marked ${outcome}`} title={text}>
      <Icon name={OUTCOME_ICONS[outcome]} />
      <span>{text}</span>
    </span>
  );
}
