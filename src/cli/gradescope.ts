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
    const advice = 'Upload it under Configure Autograder. It holds the secret key, so do not give it to students.';
    await print(`Wrote ${args.operand}${file ? `, set by ${file}` : ''}\n${paragraph(advice)}`);
    return EXIT.success;
  },
};

export const runAutograderCommand: Command = {
  summary: "Grade one submission in Gradescope's layout. The autograder calls this.",
  operand: 'FOLDER',
  options: { jobs: { ...ENGINE_OPTIONS.jobs, help: 'How many workers to use. The autograder uses 1.' } },
  async run(args, signal) {
    const { runAutograder } = await import('../grading/gradescope');
    const flags = await withEngine(args, (engine) => runAutograder(engine, args.operand, signal));
    // Gradescope shows standard output only to staff.
    for (const flag of flags) await print(`Flag for the marker: ${flag}`);
    return EXIT.success;
  },
};
