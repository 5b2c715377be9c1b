import { lineAt } from '../../text';
import { blankComments } from '../comments';
import type { BuildProblem } from '../build';
import type { SolverSource } from '../source';
import { isCourseHeader } from './header';

const DEFINITION = /^([ \t]*#[ \t]*ifndef[ \t]+VIEW_SIZE\s*\n)?[ \t]*#[ \t]*define[ \t]+VIEW_SIZE[ \t]+(.*)/gm;

/** A view of another size than the oracle fills would be overrun or half empty, so any score would be false. */
export function viewSizeProblem(source: Pick<SolverSource, 'files'>, viewSize: number): BuildProblem | undefined {
  const definitions = Object.entries(source.files).flatMap(([file, text]) => {
    const code = blankComments(text);
    const radius = /^[ \t]*#[ \t]*define[ \t]+VIEW_RADIUS[ \t(]+(\d+)[ \t)]*$/m.exec(code)?.[1];
    // A guarded size gives way to the header's, unless it is the header's own.
    const found = [...code.matchAll(DEFINITION)].filter(([, guard]) => !guard || isCourseHeader(file));
    return found.map(({ 1: guard = '', 2: value, index }) => ({
      size: valueOf(value, radius),
      file,
      code,
      index: index + guard.length,
    }));
  });
  const wrong = definitions.find(({ size }) => !Number.isNaN(size) && size !== viewSize);
  if (!wrong) return undefined;
  const detail = `VIEW_SIZE is ${wrong.size} here, but views in this assignment are ${viewSize} by ${viewSize}`;
  const place = { file: wrong.file, line: lineAt(wrong.code, wrong.index) };
  return { code: 'view-size-mismatch', severity: 'error', detail, place, name: 'VIEW_SIZE' };
}

/** Understands "11" and "(2 * VIEW_RADIUS + 1)". Anything else is NaN. */
function valueOf(expression: string, radius: string = 'NaN'): number {
  const terms = expression.replace(/[()]/g, '').replace('VIEW_RADIUS', radius).split('+');
  return terms.reduce((sum, term) => sum + term.split('*').reduce((product, factor) => product * Number(factor), 1), 0);
}
