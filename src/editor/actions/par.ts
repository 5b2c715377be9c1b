import type { Assignment } from '../../assignment/assignment';
import { parScores } from '../../analysis/par';
import type { ParScore } from '../../analysis/results';
import { describeFailure, isCancellation } from '../base/failures';
import type { EditorState } from '../state/editorState';

const ASSIGNMENTS_KEPT = 20;

/** The par solvers' scores, computed in the background once for each assignment. */
export class ParScores {
  private readonly known = new Map<string, ParScore[]>();
  private underWay?: { key: string; scores: Promise<ParScore[] | undefined> };

  constructor(private readonly state: EditorState) {}

  ifKnown(assignment: Assignment): ParScore[] | undefined {
    return this.known.get(keyOf(assignment));
  }

  /** Undefined where the work was cancelled or failed. */
  async of(assignment: Assignment): Promise<ParScore[] | undefined> {
    const key = keyOf(assignment);
    if (this.known.has(key)) return this.known.get(key);
    if (this.underWay?.key !== key) this.underWay = { key, scores: this.compute(key, assignment) };
    return this.underWay.scores;
  }

  private async compute(key: string, assignment: Assignment): Promise<ParScore[] | undefined> {
    const { engine, jobs, panelState } = this.state;
    try {
      const scores = await jobs.run('background', 'Par', ({ signal }) => parScores(engine, assignment, { signal }));
      if (this.known.size === ASSIGNMENTS_KEPT) this.known.clear();
      this.known.set(key, scores);
      return scores;
    } catch (error) {
      if (!isCancellation(error)) panelState.setError(`There are no par scores. ${describeFailure(error)}`);
      return undefined;
    } finally {
      if (this.underWay?.key === key) this.underWay = undefined;
    }
  }
}

function keyOf({ terrain, platform, viewSize, seeds, limits }: Assignment): string {
  return JSON.stringify([terrain, platform, viewSize, seeds, limits]);
}
