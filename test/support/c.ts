import { engine, requestFor, sourceOf } from './engine';

/** A C solver with `body` as its function, which starts on line 3, or below `above`. */
export function solverWith(body: string, above = '') {
  return `#include "gradient.h"\n${above}path_point find_highest_point() {\n${body}\n  return (path_point){0, 0};\n}\n`;
}

export function replayOf(text: string, seed = 27, overrides = {}) {
  return engine.replay(requestFor(sourceOf(text), { seeds: [seed], ...overrides }), seed);
}

export async function printedBy(text: string, overrides = {}) {
  const { output, run } = await replayOf(text, 27, overrides);
  if (run.outcome === 'crashed' || run.outcome === 'hung') throw new Error(`The solver ended with ${run.cause}.`);
  return output.map(({ text }) => text).join('');
}
