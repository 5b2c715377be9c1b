import type { Progress } from '../evaluation/request';
import { formatCount } from '../numberText';

/** "25,000 of 100,000, 3 failed", in the panel and in the status bar alike. */
export function describeProgress(progress: Progress | undefined): string {
  if (progress?.phase === 'compiling') return 'compiling';
  if (!progress?.total) return '';
  const { done, total, failed } = progress;
  return `${formatCount(done)} of ${formatCount(total)}${failed > 0 ? `, ${formatCount(failed)} failed` : ''}`;
}
