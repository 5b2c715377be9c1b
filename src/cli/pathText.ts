import { describeCell } from '../diagnosis/wording/runs';
import type { Replay } from '../evaluation/report';
import type { Outcome } from '../oracle/score';
import { RIGHT_DECLARATION, VIEW } from '../oracle/trace';
import { OFF_MAP, type Point, StoredLandscape } from '../terrain/landscape';
import { counted, formatCount, formatDecimal } from '../numberText';
import { rowsText } from './reportText';
import { styled } from './terminal';

const FIRST_CALLS_SHOWN = 60;
const LAST_CALLS_SHOWN = 10;

const OUTCOME_WORDS: Record<Outcome, string> = {
  found: 'Found the peak',
  'wrong-peak': 'Returned a point that is not the peak',
  'out-of-calls': 'Ran out of calls',
  hung: 'Hung',
  crashed: 'Crashed',
  skipped: 'Skipped',
};

export interface Call extends Point {
  kind: 'view' | 'declaration';
  /** A declaration's answer. */
  isPeak?: boolean;
  /** Where the call was made, if that is known. */
  file?: string;
  line?: number;
}

export function callsOf({ trace, stacks, stackIds }: Replay): Call[] {
  return Array.from({ length: trace.length }, (_, i): Call => {
    const frame = stacks[stackIds[i]]?.[0];
    const place = { x: trace.xs[i], y: trace.ys[i], file: frame?.file, line: frame?.line };
    if (trace.kinds[i] === VIEW) return { kind: 'view', ...place };
    return { kind: 'declaration', isPeak: trace.kinds[i] === RIGHT_DECLARATION, ...place };
  });
}

/** The calls in order, with what the solver printed between them. */
export function pathText(replay: Replay, showsAll: boolean): string {
  const calls = callsOf(replay);
  const landscape = new StoredLandscape(replay.map);
  const printed = new Map(replay.output.map(({ call, text }) => [call, text]));
  const hidden = showsAll ? 0 : Math.max(0, calls.length - FIRST_CALLS_SHOWN - LAST_CALLS_SHOWN);
  const lines = calls.length > 0 ? [styled('dim', rowText('Call', 'Row (y)', 'Column (x)', 'Height', ''))] : [];
  const addPrinted = (number: number): void => {
    const text = printed.get(number)?.replace(/\r?\n$/, '');
    for (const line of text?.split(/\r?\n/) ?? []) lines.push(`${styled('dim', '       |')} ${line}`);
  };

  addPrinted(0);
  calls.forEach(({ kind, x, y, isPeak }, index) => {
    if (index === FIRST_CALLS_SHOWN && hidden > 0) {
      lines.push(styled('dim', `       … ${counted(hidden, 'call')} not shown. Add --all-calls to see them.`));
    }
    if (index >= FIRST_CALLS_SHOWN && index < FIRST_CALLS_SHOWN + hidden) return;
    const height = landscape.heightAt(x, y);
    const what = kind === 'view' ? 'view' : `declaration: ${isPeak ? 'the peak' : 'not the peak'}`;
    lines.push(rowText(index + 1, y, x, height === OFF_MAP ? 'outside' : formatDecimal(height), what));
    addPrinted(index + 1);
  });
  if (replay.outputCut)
    lines.push(styled('dim', '       The solver printed more than the limit. The rest is not shown.'));
  return lines.join('\n');
}

function rowText(call: number | string, y: number | string, x: number | string, height: string, what: string): string {
  const right = (cell: number | string, width: number): string => String(cell).padStart(width);
  return `${right(call, 6)} ${right(y, 8)} ${right(x, 11)} ${right(height, 8)}  ${what}`.trimEnd();
}

export function resultText({ run, returned }: Replay): string {
  const { outcome, calls, score, peak, width, height } = run;
  const found = outcome === 'found';
  return rowsText([
    ['Result', styled(found ? 'green' : 'red', `${OUTCOME_WORDS[outcome]} after ${counted(calls, 'call')}`)],
    [
      'Score',
      found ? formatCount(score) : `${formatCount(score)}, because a failed seed costs the landscape's width × height`,
    ],
    ['Returned', returned ? describeCell(returned) : 'nothing'],
    ['Peak', `${describeCell(peak)}, on a landscape of ${height} rows and ${width} columns`],
  ]);
}
