import { type Command, EXIT } from './command';
import { ASSIGNMENT_OPTIONS, assignmentOf, ENGINE_OPTIONS, withEngine } from './options';
import { paragraph, print } from './terminal';

export const exportAutograderCommand: Command = {
  summary: 'Write a Gradescope autograder for the assignment.',
  operand: 'ZIP',
  options: {
    key: { value: 'FILE', help: 'The secret-key.json of a graded class, for the same hidden landscapes.' },
    ...ASSIGNMENT_OPTIONS,
  },
  async run(args) {
    const { assignment, file } = await assignmentOf(args);
    const { exportAutograder } = await import('../grading/gradescope');
    await exportAutograder(assignment, args.operand, args.text('key'));
    const advice = 'Upload it under Configure Autograder. It holds the secret key, so keep it from students.';
    await print(`Wrote ${args.operand}${file ? `, set by ${file}` : ''}\n${paragraph(advice)}`);
    return EXIT.success;
  },
};

export const runAutograderCommand: Command = {
  summary: "Grade one submission in Gradescope's layout. The autograder calls this.",
  operand: 'FOLDER',
  options: { jobs: ENGINE_OPTIONS.jobs },
  async run(args, signal) {
    const { runAutograder } = await import('../grading/gradescope');
    await withEngine(args, (engine) => runAutograder(engine, args.operand, signal));
    return EXIT.success;
  },
};
