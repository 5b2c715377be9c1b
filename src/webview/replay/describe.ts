import { describeCell, describeOutcome } from '../../diagnosis/wording/runs';
import type { Replay } from '../../evaluation/report';
import { pointOfCall, RIGHT_DECLARATION, VIEW } from '../../oracle/trace';
import type { ReplayPosition, MapScene } from '../../picture/mapScene';
import { isOnMap } from '../../terrain/landscape';
import { counted, formatCount } from '../../numberText';
import { baseName } from '../format';

export function summariseRun({ solver, settings, run }: Replay, folder?: string): string {
  return [
    folder ? `${folder}/${baseName(solver.file)}` : baseName(solver.file),
    `score ${formatCount(run.score)}`,
    settings.profile !== 'course' && `${settings.profile} profile`,
    settings.compiler === 'system' && 'your compiler',
  ]
    .filter(Boolean)
    .join(' · ');
}

export function describeCall({ trace, map }: Replay, call: number): string {
  if (call === 0) return trace.length === 0 ? 'The solver made no calls.' : 'Before the first call.';
  const cell = pointOfCall(trace, call);
  const kind = trace.kinds[call - 1];
  const asked = `${kind === VIEW ? 'View at' : 'Declared'} ${describeCell(cell)}`;
  if (kind === VIEW) return isOnMap(map, cell) ? `${asked}.` : `${asked}, off the map.`;
  return `${asked}: ${kind === RIGHT_DECLARATION ? 'right' : 'wrong'}.`;
}

export function describeEnd({ returned, map, run }: Replay): string {
  const peak = describeCell(map.peak);
  if (run.outcome === 'found') return `The solver returned the peak, at ${peak}, after ${counted(run.calls, 'call')}.`;
  const end = returned ? `returned ${describeCell(returned)}` : `${describeOutcome(run)}, and returned nothing`;
  const cells = `${formatCount(map.height)} × ${formatCount(map.width)} = ${formatCount(run.score)} cells`;
  return `The solver ${end}. The peak is at ${peak}. A failed seed costs one call for each of its ${cells}.`;
}

/** The picture in words, for those who cannot see it. */
export function describeMap({ replay, lastCall }: MapScene, { call, fog }: ReplayPosition): string {
  const { map, run, returned } = replay;
  return [
    `of seed ${run.seed}: ${counted(map.height, 'row')} by ${counted(map.width, 'column')}`,
    `peak at ${describeCell(map.peak)}`,
    `path of ${counted(call, 'call')}`,
    call === lastCall && returned && `returned ${describeCell(returned)}`,
    fog && 'fog over what has not been seen',
  ]
    .filter(Boolean)
    .join('; ');
}
