// Extra runs that show whether a seed's path depends on the time. Code that only measures time passes them.
import type { ClueOccurrence, IncidentClue } from '../../diagnosis/clue';
import type { ClockProbe } from '../../solver/virtualClock';
import { COMPARED_CALLS, firstDifference, type RecordedRun, recordRun } from './recordedRun';
import type { Runner } from './runner';

/** About two weeks. It changes the seconds and the microseconds, whatever small number they are divided by. */
const SHIFT_NANOSECONDS = 1_234_577_000_037_000n;
const MAX_SEEDS = 20;

/** `readers` are runs that read the clock. */
export async function findClockUse(runner: Runner, readers: RecordedRun[]): Promise<ClueOccurrence[]> {
  const occurrences: ClueOccurrence[] = [];
  for (const { seed, calls, randState } of readers.filter(({ isCostly }) => !isCostly).slice(0, MAX_SEEDS)) {
    const alone = async (clockProbe?: ClockProbe, maxCalls: number = COMPARED_CALLS): Promise<RecordedRun> => {
      runner.startFresh();
      return recordRun(await runner.run(seed, { clockProbe, randState, maxCalls }));
    };
    const [now, later] = [await alone(), await alone({ shiftNanoseconds: SHIFT_NANOSECONDS })];
    const call = firstDifference(now, later);
    if (call !== undefined) {
      const probe: ClockProbe = { shiftNanoseconds: 0n };
      await alone(probe, call < now.calls ? call : COMPARED_CALLS);
      const stack = probe.lastReadAt ?? [];
      const incident = {
        code: 'clock-seeded',
        stack,
        detail: 'reads the clock, and the search depends on the time',
      } as const;
      const clue: IncidentClue = {
        code: incident.code,
        call: Math.min(call, calls),
        isCause: false,
        endedRun: false,
        incident,
      };
      occurrences.push({ clue, seed, calls, stack });
    }
    if (now.isCostly || later.isCostly) break;
  }
  return occurrences;
}
