import type { ClueOccurrence, RunClues } from '../../diagnosis/clue';
import { effortClues } from '../../diagnosis/wastedCalls';
import type { ClockProbe } from '../../solver/virtualClock';
import type { BlocksResult } from '../tasks';
import { CallSiteCounter } from './callSites';
import { findClockUse } from './clockUse';
import { findDivergences } from './divergence';
import { occurrencesOf } from './occurrences';
import { type RecordedRun, recordRun } from './recordedRun';
import type { Run, Runner } from './runner';

/** The closer diagnosis of an evaluation's first block, which would cost too much for every block. */
export class FirstBlockDiagnosis {
  readonly clockProbe: ClockProbe = { shiftNanoseconds: 0n };
  private readonly clues = new Map<number, RunClues>();
  private readonly originals: RecordedRun[] = [];
  private readonly clockReaders: RecordedRun[] = [];
  private readonly sites = new CallSiteCounter();

  add(run: Run, occurrences: ClueOccurrence[]): void {
    const { seed, outcome, trace, warnings } = run;
    const effort = outcome === 'found' ? occurrencesOf(run, effortClues(run)) : [];
    this.clues.set(seed, { seed, calls: trace.length, occurrences: [...occurrences, ...effort] });
    const recorded = recordRun(run);
    this.originals.push(recorded);
    if (this.clockProbe.lastReadAt && !warnings.some(({ code }) => code === 'clock-seeded')) {
      this.clockReaders.push(recorded);
    }
    this.clockProbe.lastReadAt = undefined;
    this.sites.add(run);
  }

  /** Makes the extra runs. */
  async finish(runner: Runner): Promise<Pick<BlocksResult, 'firstBlock' | 'callSites'>> {
    const divergences = await findDivergences(runner, this.originals);
    for (const occurrence of [...divergences, ...(await findClockUse(runner, this.clockReaders))]) {
      this.clues.get(occurrence.seed)?.occurrences.push(occurrence);
    }
    return { firstBlock: [...this.clues.values()], callSites: this.sites.perSeed() };
  }
}
