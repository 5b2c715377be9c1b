import fs from 'node:fs/promises';
import path from 'node:path';
import { readResource } from '../../paths';
import { UserError } from '../../userError';
import type { BuildOptions } from '../build';
import { compile, type Compiler } from './compiler';
import { tellingLine } from './problems';
import { LOG, PACKET_MARK } from './protocol';
import { randomNumbersCode } from './randomNumbers';
import type { ToolOptions } from './tools';

export interface Harness {
  text: string;
  /** The functions of the C library that it has stand-ins for. */
  hooks: Set<string>;
}

export const HOOK_PREFIX = 'hooked_';
export const HARNESS_OBJECT = 'harness.o';

/** A stack protector would leave random bytes where a solver's unset variables lie. */
const FLAGS = ['-O1', '-std=gnu11', '-fno-omit-frame-pointer', '-fno-stack-protector', '-U_FORTIFY_SOURCE', '-w'];

/** The harness takes longer to compile than a solver, and seldom changes. */
let lastCompiled: { compiler: Compiler; text: string; object: Buffer } | undefined;

/** The C that runs a solver for the engine, as one file. */
export function harnessFor({ viewSize, platform }: BuildOptions, forWindows: boolean): Harness {
  const definitions = [
    ['VIEW_SIZE', viewSize],
    ['PACKET_MARK', `"${PACKET_MARK.toString('hex').replace(/../g, '\\x$&')}"`],
    ...Object.entries(LOG).map(([name, kind]) => [`LOG_${name}`, kind]),
  ].map(([name, value]) => `#define ${name} ${value}`);
  const read = (part: string): string => readResource('native', part);
  const parts = [
    'stack.c',
    'log.c',
    'oracle.c',
    'library.c',
    'checks.c',
    'serve.c',
    forWindows ? 'windows.c' : 'posix.c',
  ];
  const text = [...definitions, read('common.c'), randomNumbersCode(platform), ...parts.map(read)].join('\n');
  const hooks = new Set(Array.from(text.matchAll(new RegExp(`\\b${HOOK_PREFIX}(\\w+)\\(`, 'g')), (match) => match[1]));
  return { text, hooks };
}

/** Leaves HARNESS_OBJECT in the folder. */
export async function compileHarness(
  compiler: Compiler,
  { text }: Harness,
  options: ToolOptions & { folder: string },
): Promise<void> {
  const objectFile = path.join(options.folder, HARNESS_OBJECT);
  if (lastCompiled?.compiler === compiler && lastCompiled.text === text)
    return fs.writeFile(objectFile, lastCompiled.object);
  await fs.writeFile(path.join(options.folder, 'harness.c'), text);
  const { succeeded, output } = await compile(compiler, [...FLAGS, '-c', 'harness.c', '-o', HARNESS_OBJECT], options);
  if (!succeeded) {
    throw new UserError(
      `${compiler.name} could not build the harness, which is no fault of your solver: ${tellingLine(output)}`,
    );
  }
  lastCompiled = { compiler, text, object: await fs.readFile(objectFile) };
}
