// What a marker does in the editor. None of it needs a run.
import { UserError } from '../../userError';
import { openGradebook, writeGradebook } from '../gradebook/fillGradebook';
import { RUBRIC } from '../automaticMarks/scheme';
import { inTurn, publish, type Published, readRunResults } from '../publish';
import { setPoints, typedMarksOf } from './typedMarks';

/** Null points take back the typed ones. */
export type MarkChange = { id: string; item: string; points: number | null } | { id: string; comment: string };

export function changeMarks(out: string, changes: readonly MarkChange[]): Promise<Published> {
  return inTurn(out, async () => {
    const results = await readRunResults(out);
    const solverOf = (id: string): string => {
      const student = results.students.find((other) => other.id === id);
      if (!student)
        throw new UserError('This student is no longer in the results. Grade the class again to see who is.');
      return student.solver;
    };
    return publish(out, results, (marks) => {
      for (const change of changes) {
        const [solver, typed] = [solverOf(change.id), typedMarksOf(marks, change.id)];
        if ('comment' in change) typed.comment = change.comment.trim() || undefined;
        else setPoints(typed, change.item, checked(change), solver);
      }
    });
  });
}

function checked({ item, points }: { item: string; points: number | null }): number | null {
  const maxPoints = RUBRIC.find(({ id }) => id === item)?.maxPoints ?? -1;
  if (points === null || (points >= 0 && points <= maxPoints)) return points;
  throw new UserError(`The points for this item must be from 0 to ${maxPoints}.`);
}

/** `column` is needed only if it is unclear which column is for the marks. */
export function useGradebook(out: string, file: string, column?: string): Promise<Published> {
  return inTurn(out, async () => {
    const results = await readRunResults(out);
    await writeGradebook(out, await openGradebook(file, results.assignment.title, column));
    return publish(out, results, () => undefined);
  });
}
