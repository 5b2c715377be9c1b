import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { packageFile } from '../paths';
import type * as Server from '../server/index';
import type { WorkOptions } from '../server/gradeFromQueue';
import { UserError } from '../userError';
import { type Command, EXIT, type ExitStatus, type Option } from './command';
import { print, printError } from './terminal';

export const MAX_JOBS = 64;
const DEFAULT_PORT = 8080;

export const JOBS_OPTION: Option = {
  value: 'N',
  help: 'How many entries to grade at once. By default one for each core, up to 8.',
};

export const serveCommand: Command = {
  summary: "Run the competition's website.",
  operand: 'FOLDER',
  options: {
    roster: { value: 'FILE', help: 'The class list or gradebook, as CSV. Needed at the first start.' },
    port: { value: 'N', help: `By default ${DEFAULT_PORT}. 0 picks a free one.` },
    host: { value: 'ADDRESS', help: 'Where to listen. By default 127.0.0.1, which only this machine can reach.' },
    url: { value: 'URL', help: 'The address for the links, such as https://mountain.example.edu, behind a proxy.' },
    database: { value: 'URL', help: 'A PostgreSQL database. By default the data is kept in the folder.' },
    jobs: { ...JOBS_OPTION, help: `${JOBS_OPTION.help} With --database, 0 leaves all grading to workers.` },
  },
  run(args, signal) {
    const options = {
      folder: args.operand,
      roster: args.text('roster'),
      port: args.integer('port', 0, 65535) ?? DEFAULT_PORT,
      host: args.text('host') ?? '127.0.0.1',
      url: args.text('url'),
      database: args.text('database'),
      jobs: args.integer('jobs', args.has('database') ? 0 : 1, MAX_JOBS),
    };
    return withServer(({ serve }, output) => serve({ ...options, ...output, signal }));
  },
};

/** The server is a bundle of its own, so that the extension can leave it out and other commands never load it. */
export async function withServer(
  run: (server: typeof Server, output: Pick<WorkOptions, 'print' | 'warn'>) => Promise<void>,
): Promise<ExitStatus> {
  const bundle = packageFile('dist', 'server.js');
  if (!existsSync(bundle)) {
    throw new UserError("The competition's server is not part of the VS Code extension. Install the npm package.");
  }
  try {
    // A log on a full disk must not end the server.
    process.stderr.on('error', () => undefined);
    await run(createRequire(bundle)(bundle), {
      print: (line) => void print(line).catch(() => undefined),
      warn: printError,
    });
  } catch (error) {
    // That bundle has its own copy of the class.
    throw error instanceof Error && error.name === 'UserError' ? new UserError(error.message) : error;
  }
  return EXIT.success;
}
