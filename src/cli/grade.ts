import path from 'node:path';
import type { GradingJob, GradingProgress } from '../grading/gradeClass';
import { LAYOUTS } from '../grading/intake/layouts/names';
import { PLATFORMS } from '../terrain/randomStream';
import { UserError } from '../userError';
import { counted, formatCount } from '../numberText';
import { type Arguments, type Command, EXIT } from './command';
import { ASSIGNMENT_OPTIONS, assignmentOf, ENGINE_OPTIONS, shortPath, withEngine } from './options';
import { print, printError, printJson, withStatusLine } from './terminal';

export const gradeCommand: Command = {
  summary: 'Grade a folder or zip, and write marks, feedback and a leaderboard.',
  operand: 'SUBMISSIONS',
  options: {
    out: {
      value: 'FOLDER',
      required: true,
      help: 'Where the results go. It remembers its students, settings and typed marks.',
    },
    gradebook: {
      value: 'FILE',
      help: 'The export of Canvas, Moodle, Blackboard or Brightspace, to fill in with marks.',
    },
    'gradebook-column': { value: 'HEADING', help: 'The column for the marks, if the gradebook has several.' },
    layout: { value: 'NAME', help: `How the download is laid out, if that is not recognised: ${LAYOUTS.join(', ')}.` },
    'remove-others': { help: 'Remove the students of earlier gradings who are not in SUBMISSIONS.' },
    replace: { help: 'Use the solvers in SUBMISSIONS, even where those of an earlier grading seem newer.' },
    aliases: { help: 'Put aliases on the leaderboard in place of names.' },
    names: { help: 'Put real names back on a leaderboard that has aliases.' },
    'allow-scripts': { help: 'Also run TypeScript and JavaScript solvers, which can reach all your files.' },
    ...ASSIGNMENT_OPTIONS,
    compiler: { value: 'bundled', help: 'Submissions are always built by the bundled clang, and run in its sandbox.' },
    ...ENGINE_OPTIONS,
  },
  async run(args, signal) {
    if (args.has('compiler') && args.text('compiler') !== 'bundled') {
      throw new UserError('Submissions run only in the sandbox, so grading always uses the bundled compiler.');
    }
    const job = await jobOf(args);
    const { gradeClass } = await import('../grading/gradeClass');
    const graded = await withEngine(args, (engine) =>
      withStatusLine((show) => gradeClass(engine, job, { signal, onProgress: (now) => show(progressText(now)) })),
    ).catch((error: unknown) => {
      if (signal.aborted) printError('Stopped. The same command continues from here.');
      throw error;
    });
    if (args.has('json')) {
      for (const note of [...graded.notes, ...graded.gradebookNotes]) printError(note);
      await printJson(graded.report);
    } else {
      const file = graded.assignmentFile && shortPath(graded.assignmentFile);
      await print((await import('./gradeText')).classText(graded, path.normalize(job.out), file));
    }
    return EXIT.success;
  },
};

async function jobOf(args: Arguments): Promise<GradingJob> {
  if (args.has('aliases') && args.has('names')) throw new UserError('Use --aliases or --names, but not both.');
  const chosen = args.has('assignment') ? await assignmentOf(args) : undefined;
  return {
    submissions: args.operand,
    out: args.text('out') ?? '',
    assignment: chosen?.assignment,
    assignmentFile: chosen?.file,
    findAssignment: () => assignmentOf(args, args.operand),
    profile: args.text('profile'),
    platform: args.choice('platform', PLATFORMS),
    aliases: args.has('aliases') || (args.has('names') ? false : undefined),
    allowScripts: args.has('allow-scripts'),
    layout: args.choice('layout', LAYOUTS),
    removeOthers: args.has('remove-others'),
    replace: args.has('replace'),
    gradebook: args.text('gradebook'),
    gradebookColumn: args.text('gradebook-column'),
  };
}

function progressText({ done, total }: GradingProgress): string {
  return `Graded ${formatCount(done)} of ${counted(total, 'submission')}`;
}
