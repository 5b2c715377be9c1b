import { lineAt } from '../../text';
import { blankComments } from '../comments';
import type { BuildProblem } from '../solver';
import type { SolverSource } from '../source';

/** A view of another size than the oracle fills would be overrun or half empty, so any score would be false. */
export function viewSizeProblem(source: SolverSource, viewSize: number): BuildProblem | undefined {
  const definitions = Object.entries(source.files).flatMap(([file, text]) => {
    const code = blankComments(text);
    const radius = /^[ \t]*#[ \t]*define[ \t]+VIEW_RADIUS[ \t(]+(\d+)[ \t)]*$/m.exec(code)?.[1];
    const found = code.matchAll(/(?<!#\s*ifndef\s+VIEW_SIZE\s+)^[ \t]*#[ \t]*define[ \t]+VIEW_SIZE[ \t]+(.*)/gm);
    return Array.from(found, (match) => ({
      size: valueOf(match[1], radius),
      place: { file, line: lineAt(code, match.index) },
    }));
  });
  const wrong = definitions.find(({ size }) => !Number.isNaN(size) && size !== viewSize);
  if (!wrong) return undefined;
  const detail = `VIEW_SIZE is ${wrong.size} here, but views in this assignment are ${viewSize} by ${viewSize}`;
  return { code: 'view-size-mismatch', severity: 'error', detail, place: wrong.place, name: 'VIEW_SIZE' };
}

/** Understands "11" and "(2 * VIEW_RADIUS + 1)". Anything else is NaN. */
function valueOf(expression: string, radius: string = 'NaN'): number {
  const terms = expression.replace(/[()]/g, '').replace('VIEW_RADIUS', radius).split('+');
  return terms.reduce((sum, term) => sum + term.split('*').reduce((product, factor) => product * Number(factor), 1), 0);
}
