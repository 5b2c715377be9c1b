import path from 'node:path';
import type { ConsoleEntry } from '../../../src/debug/debugConsole';
import type { Move } from '../../../src/debug/navigator';
import { Session } from '../../../src/debug/session';
import { loadSolver } from '../../../src/solver/load';
import type { SolverSource } from '../../../src/solver/source';
import { engine, FIXTURES, requestFor, sourceOf } from '../../support/engine';

export function debugFixture(name: string) {
  return loadSolver(path.join(FIXTURES, 'debug', name));
}

/** A session on this thread, at the first line. Text is taken as C. By default the seed runs alone. */
export async function debug(solver: SolverSource | string, seed = 27, overrides = {}) {
  const source = typeof solver === 'string' ? sourceOf(solver) : solver;
  const printed: ConsoleEntry[] = [];
  const session = new Session((entries) => printed.push(...entries));
  await session.open(await engine.inspect(requestFor(source, { seeds: [seed], ...overrides }), seed));
  const lineOf = (text: string) => source.files[source.entry].split('\n').findIndex((line) => line.includes(text)) + 1;
  const self = {
    session,
    source,
    printed,
    lineOf,
    line: () => session.stack(0, 1).frames[0].line,
    value: (expression: string, frame = 0) => session.evaluate({ frame }, expression).value,
    /** Each is the text of a line, with or without options. */
    breakAt: (...wanted: (string | { at: string; [option: string]: string })[]) =>
      session.setBreakpoints(
        source.entry,
        wanted.map((each, id) =>
          typeof each === 'string' ? { id, line: lineOf(each) } : { id, line: lineOf(each.at), ...each },
        ),
      ),
    async runTo(text: string) {
      self.breakAt(text);
      await session.start();
      self.breakAt();
      return self;
    },
    move: (move: Move) => session.move(move),
    /** All that can be seen at this moment. */
    everything: () =>
      session.stack(0, 100).frames.map((place, frame) => ({
        ...place,
        variables: [{ frame }, ...session.globals().map(({ context }) => context)].map((context) =>
          session.variables({ context }, 0, 100),
        ),
      })),
  };
  return self;
}
