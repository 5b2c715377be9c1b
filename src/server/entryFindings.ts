import { setTimeout as sleep } from 'node:timers/promises';
import type { Assignment } from '../assignment/assignment';
import type { Finding } from '../diagnosis/finding';
import { Engine } from '../evaluation/engine';
import { courseRequest } from '../grading/evidence';
import type { EntryWithCode } from './store/entries';

const MAX_KEPT = 50;
/** Enough for most solvers. For a slower one, the page is sent without its findings, and asks again. */
const WAIT_MS = 10_000;

/**
 * An entry's findings on the assignment's own seeds. They cost more than its score and few are ever read, so they are
 * made when the lecturer opens the entry.
 */
export class EntryFindings {
  private readonly engine = new Engine({ jobs: 2 });
  private readonly kept = new Map<number, Promise<Finding[]>>();

  constructor(private readonly assignment: Assignment) {}

  /** Undefined while the solver is still running. */
  of(entry: EntryWithCode): Promise<Finding[] | undefined> {
    const findings = this.kept.get(entry.id) ?? this.evaluate(entry);
    this.kept.set(entry.id, findings);
    if (this.kept.size > MAX_KEPT) this.kept.delete([...this.kept.keys()][0]);
    return Promise.race([findings, sleep(WAIT_MS, undefined, { ref: false })]);
  }

  dispose(): Promise<void> {
    return this.engine.dispose();
  }

  private async evaluate({ id, source }: EntryWithCode): Promise<Finding[]> {
    try {
      return (await this.engine.evaluate(courseRequest(source, this.assignment))).findings;
    } catch (error) {
      this.kept.delete(id);
      throw error;
    }
  }
}
