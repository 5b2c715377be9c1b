import type { Summary } from '../../evaluation/report';
import { counted, formatCount, formatDecimal } from '../../numberText';

const ZERO_WIDTH_SPACE = '\u200b';

/** VS Code makes a link of `[a](b)` in a notification and an icon of `$(a)` in a label. This keeps both as text. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, `$1${ZERO_WIDTH_SPACE}(`);
}

/** "8,877.51 · 59 of 100 found". */
export function describeScore({ mean, found, seeds, skipped }: Summary): string {
  const share = `${formatCount(found)} of ${formatCount(seeds)} found`;
  if (mean !== null) return `${formatDecimal(mean)} · ${share}`;
  return skipped > 0 && skipped < seeds ? `No score · ${counted(skipped, 'seed')} skipped` : 'Did not run';
}
