import path from 'node:path';
import { findProgram } from '../solver/native/tools';
import type { SourcePlace } from '../solver/source';
import type { DebugBuild, Launch } from './debugBuild';

export const CPPTOOLS = 'ms-vscode.cpptools';
export const CODE_LLDB = 'vadimcn.vscode-lldb';

/** A debugger that is installed, and how to start a build under it. */
export type Debugger =
  | { kind: 'extension'; configure(build: DebugBuild): { type: string; request: 'launch' } & DebugBuild }
  | { kind: 'terminal'; launch(build: DebugBuild, breakpoints: readonly SourcePlace[]): Launch };

/** An extension of the editor, else gdb or lldb for a terminal. Undefined where there is none of them. */
export async function findDebugger(
  hasExtension: (id: string) => boolean,
  env: NodeJS.ProcessEnv = process.env,
): Promise<Debugger | undefined> {
  const [gdb, lldb] = await Promise.all(['gdb', 'lldb'].map((name) => findProgram(name, env)));
  const isMac = process.platform === 'darwin';
  // cpptools brings a debugger of its own only on macOS. Elsewhere it drives gdb.
  if (hasExtension(CPPTOOLS) && (isMac || gdb)) {
    return extension('cppdbg', isMac ? { MIMode: 'lldb' } : { MIMode: 'gdb', miDebuggerPath: gdb });
  }
  if (hasExtension(CODE_LLDB)) return extension('lldb', {});
  // On macOS gdb works only after it has been signed by hand.
  if (gdb && !(isMac && lldb)) return terminal(gdb, gdbArguments);
  return lldb === undefined ? undefined : terminal(lldb, lldbArguments);
}

function extension(type: string, settings: object): Debugger {
  return { kind: 'extension', configure: (build) => ({ type, request: 'launch', ...build, ...settings }) };
}

function terminal(program: string, argumentsFor: (debuggee: string[], places: SourcePlace[]) => string[]): Debugger {
  return {
    kind: 'terminal',
    launch(build, breakpoints) {
      const places = breakpoints.map(({ file, line }) => ({ file: path.posix.basename(file), line }));
      // Neither debugger has a way to write these within quotes.
      const quotable = places.filter(({ file }) => !/['\n]/.test(file));
      return { program, args: argumentsFor([build.program, ...build.args], quotable) };
    },
  };
}

function gdbArguments(debuggee: string[], places: SourcePlace[]): string[] {
  const stops = places.map(({ file, line }) => `break '${file}':${line}`);
  const commands = [...(stops.length > 0 ? stops : ['break find_highest_point']), 'run'];
  return ['--quiet', ...commands.flatMap((command) => ['-ex', command]), '--args', ...debuggee];
}

function lldbArguments(debuggee: string[], places: SourcePlace[]): string[] {
  const stops = places.map(({ file, line }) => `breakpoint set --file '${file}' --line ${line}`);
  const commands = [...(stops.length > 0 ? stops : ['breakpoint set --name find_highest_point']), 'run'];
  return [...commands.flatMap((command) => ['-o', command]), '--', ...debuggee];
}
