import { blankComments } from '../../solver/comments';
import type { SolverSource, SourcePlace } from '../../solver/source';
import { lineAt } from '../../text';

export interface ViewArray extends SourcePlace {
  name: string;
}

/** Where a C solver defines a float array of the view's size, as the handout asks. A parameter is no definition. */
export function findViewArray(source: SolverSource, viewSize: number): ViewArray | undefined {
  const side = String.raw`\s*\[\s*(?:VIEW_SIZE|${viewSize})\s*\]`;
  const array = new RegExp(String.raw`\b(\w{1,80})${side}${side}\s*[=,;]`, 'g');
  for (const [file, text] of Object.entries(source.files)) {
    const code = blankComments(text);
    for (const { 1: name, index } of code.matchAll(array)) {
      const lead = code.slice(Math.max(0, index - 200), index);
      if (/(?:^\s*|[;{}\n]\s*)(?:static\s+)?float\s(?:[^;(){}]*,)?\s*$/.test(lead) && !/\([^()]*$/.test(lead)) {
        return { name, file, line: lineAt(code, index) };
      }
    }
  }
  return undefined;
}
