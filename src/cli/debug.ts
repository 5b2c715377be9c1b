import { once } from 'node:events';
import path from 'node:path';
import { parseSeeds } from '../assignment/seeds';
import type { LoadedSolver } from '../debug/adapter/launch';
import { digestOf } from '../digest';
import { loadSolver } from '../solver/load';
import { type Arguments, type Command, EXIT } from './command';
import { ASSIGNMENT_OPTIONS, assignmentOf, withEngine } from './options';

export const debugCommand: Command = {
  summary: 'Run the debugger for another editor, over the Debug Adapter Protocol.',
  options: ASSIGNMENT_OPTIONS,
  run: (args, signal) =>
    withEngine(args, async (engine) => {
      const { DebugAdapter } = await import('../debug/adapter/adapter');
      const adapter = new DebugAdapter({ engine, load: ({ solver }) => load(solver, args) });
      const ended = once(adapter, 'ended');
      adapter.start(process.stdin, process.stdout);
      process.stdin.once('end', () => adapter.shutdown());
      signal.addEventListener('abort', () => adapter.shutdown());
      await ended;
      process.stdin.destroy();
      return signal.aborted ? EXIT.interrupted : EXIT.success;
    }),
};

async function load(solver: string, args: Arguments): Promise<LoadedSolver> {
  const source = await loadSolver(solver);
  const { assignment } = await assignmentOf(args, source.folder);
  return {
    request: { source, assignment, compiler: 'bundled', seeds: parseSeeds(assignment.seeds) },
    pathOf: (file) => path.join(source.folder, file),
    isOutdated: async () => digestOf(await loadSolver(solver).catch(() => ({}))) !== digestOf(source),
  };
}
