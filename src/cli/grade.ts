import path from 'node:path';
import type { GradingProgress } from '../grading/gradeClass';
import { UserError } from '../userError';
import { counted, formatCount } from '../words';
import { type Command, EXIT } from './command';
import { ASSIGNMENT_OPTIONS, assignmentOf, ENGINE_OPTIONS, withEngine } from './options';
import { print, printError, printJson, withStatusLine } from './terminal';

export const gradeCommand: Command = {
  summary: 'Grade a folder or zip, and write marks, feedback and a leaderboard.',
  operand: 'SUBMISSIONS',
  options: {
    out: { value: 'FOLDER', required: true, help: 'Where the results go. Use it again to run only what has changed.' },
    aliases: { help: 'Put aliases on the leaderboard in place of names.' },
    'allow-scripts': { help: 'Also run TypeScript and JavaScript solvers, which can reach all your files.' },
    ...ASSIGNMENT_OPTIONS,
    compiler: { value: 'bundled', help: 'Submissions are always built by the bundled clang, and run in its sandbox.' },
    ...ENGINE_OPTIONS,
  },
  async run(args, signal) {
    if (args.has('compiler') && args.text('compiler') !== 'bundled') {
      throw new UserError('Submissions run only in the sandbox, so grading always uses the bundled compiler.');
    }
    const { assignment, file } = await assignmentOf(args, args.operand);
    const out = args.text('out') ?? '';
    const allowScripts = args.has('allow-scripts');
    const job = { submissions: args.operand, out, assignment, allowScripts, aliases: args.has('aliases') };
    const { gradeClass } = await import('../grading/gradeClass');
    const graded = await withEngine(args, (engine) =>
      withStatusLine((show) => gradeClass(engine, job, { signal, onProgress: (now) => show(progressText(now)) })),
    ).catch((error: unknown) => {
      if (signal.aborted) printError('Stopped. The same command goes on from here.');
      throw error;
    });
    if (graded.notice) printError(graded.notice);
    if (args.has('json')) await printJson(graded.report);
    else await print((await import('./gradeText')).classText(graded, path.normalize(out), file));
    return EXIT.success;
  },
};

function progressText({ done, total }: GradingProgress): string {
  return `Graded ${formatCount(done)} of ${counted(total, 'submission')}`;
}
