import { UserError } from '../../userError';
import { findProgram, runTool, type ToolOptions, type ToolResult } from './tools';

export interface Compiler {
  /** The program's full path, and any arguments that CC gives it. */
  program: string;
  args: string[];
  family: 'gcc' | 'clang';
  /** Such as "gcc 12.2.0". */
  name: string;
  major: number;
  pointerBytes: number;
  /** What stands before a C name in assembly: an underscore on macOS and 32-bit Windows. */
  symbolPrefix: string;
  isForWindows: boolean;
  /** True where its programs are loaded at any address, unless they are linked with -no-pie. */
  hasOptionalPie: boolean;
}

const INSTALL_ADVICE: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'Install MinGW-w64 (for example through MSYS2), add its bin folder to PATH',
  darwin: 'Run "xcode-select --install" in a terminal',
};
const LINUX_ADVICE = 'Install gcc with your package manager (for example "sudo apt install build-essential")';

const found = new Map<string, Compiler>();

/** The compiler that CC names, else gcc or clang from PATH. Rejects with a UserError that says what to install. */
export async function findCompiler(env: NodeJS.ProcessEnv = process.env): Promise<Compiler> {
  const key = JSON.stringify([env.CC, env.PATH]);
  const compiler = found.get(key) ?? (await search(env));
  found.set(key, compiler);
  return compiler;
}

export function compile({ program, args }: Compiler, flags: string[], options: ToolOptions): Promise<ToolResult> {
  return runTool(program, [...args, ...flags], options);
}

export function executableName({ isForWindows }: Compiler, name: string): string {
  return isForWindows ? `${name}.exe` : name;
}

/** Windows has its mathematics in the C library itself. */
export function libraryFlags({ isForWindows }: Compiler): string[] {
  return isForWindows ? [] : ['-lm'];
}

async function search(env: NodeJS.ProcessEnv): Promise<Compiler> {
  const chosen = env.CC?.trim();
  // CC may be a path with spaces in it, or a command with arguments such as "ccache gcc".
  const commands = chosen ? [[chosen.replace(/^"(.*)"$/, '$1')], chosen.split(/\s+/)] : [['gcc'], ['clang'], ['cc']];
  for (const [name, ...args] of commands) {
    const program = await findProgram(name, env);
    const compiler = program && (await identify(program, args));
    if (compiler) return compiler;
  }
  if (chosen) {
    throw new UserError(`The CC environment variable names "${chosen}", which is not a working gcc or clang.`);
  }
  const advice = INSTALL_ADVICE[process.platform] ?? LINUX_ADVICE;
  throw new UserError(`Neither gcc nor clang was found on PATH. ${advice}, then restart the editor or terminal.`);
}

/** Asks for the predefined macros, because names mislead: on macOS, gcc is clang. */
async function identify(program: string, args: string[]): Promise<Compiler | undefined> {
  const result = await runTool(program, [...args, '-E', '-dM', '-x', 'c', '-']).catch(() => undefined);
  const macro = (name: string): string | undefined =>
    new RegExp(`^#define ${name} (\\w+)`, 'm').exec(result?.output ?? '')?.[1];
  const family = macro('__clang__') ? 'clang' : 'gcc';
  const version = (
    family === 'clang'
      ? ['__clang_major__', '__clang_minor__', '__clang_patchlevel__']
      : ['__GNUC__', '__GNUC_MINOR__', '__GNUC_PATCHLEVEL__']
  ).map(macro);
  if (!version[0]) return undefined;
  return {
    program,
    args,
    family,
    name: `${family} ${version.join('.')}`,
    major: Number(version[0]),
    pointerBytes: Number(macro('__SIZEOF_POINTER__')),
    symbolPrefix: macro('__USER_LABEL_PREFIX__') ?? '',
    isForWindows: macro('_WIN32') !== undefined,
    hasOptionalPie: macro('__ELF__') !== undefined && macro('__PIE__') !== undefined,
  };
}
