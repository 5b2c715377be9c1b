// How a student's own solver would do in grading.
import { REPORT_FORMAT_VERSION } from '../evaluation/report';
import { counted } from '../numberText';
import { type Command, EXIT } from './command';
import { findingText } from './findingText';
import { ASSIGNMENT_OPTIONS, ENGINE_OPTIONS, solverRequestOf, withEngine } from './options';
import { exitStatusOf, NOTHING_RAN, rowsText } from './reportText';
import { paragraph, print, printJson, progressText, styled, withStatusLine } from './terminal';

export const checkCommand: Command = {
  summary: 'Show the marks that grading would give a solver, item by item.',
  operand: 'SOLVER',
  options: { ...ASSIGNMENT_OPTIONS, ...ENGINE_OPTIONS },
  async run(args, signal) {
    const { source, assignment } = (await solverRequestOf(args)).request;
    const { checkSolver } = await import('../grading/checklist');
    const { marks, course } = await withEngine(args, (engine) =>
      withStatusLine((show) =>
        checkSolver(engine, source, assignment, { signal, onProgress: (progress) => show(progressText(progress)) }),
      ),
    );
    if (args.has('json')) await printJson({ formatVersion: REPORT_FORMAT_VERSION, summary: course, marks });
    else await print(`${styled('bold', source.entry)}\n\n${(await import('./gradeText')).marksText(marks)}`);
    if (!course) return EXIT.nothingRan;
    return course.found === course.seeds ? EXIT.success : EXIT.someFailed;
  },
};

export const competeCommand: Command = {
  summary: 'Try the competition, on hidden landscapes that are new each time.',
  operand: 'SOLVER',
  options: { ...ASSIGNMENT_OPTIONS, ...ENGINE_OPTIONS },
  async run(args, signal) {
    const { source, assignment } = (await solverRequestOf(args)).request;
    const { competitionRequest, evaluateCompetition, freshKey } = await import('../grading/competition');
    const { competitionText, SCORE_HEADINGS } = await import('../grading/output/scoreText');
    const request = competitionRequest(source, assignment, freshKey());
    const { evaluation } = await withEngine(args, (engine) =>
      withStatusLine((show) =>
        evaluateCompetition(engine, request, { signal, onProgress: (progress) => show(progressText(progress)) }),
      ),
    );
    if (args.has('json')) {
      await printJson(evaluation);
      return exitStatusOf(evaluation);
    }
    const { summary, findings, skipReason, runs } = evaluation;
    const { failures, mean, worst } = competitionText(summary);
    const scores = rowsText([
      [SCORE_HEADINGS.failures, styled('bold', failures)],
      [SCORE_HEADINGS.mean, `${mean}  (of the runs that found the peak)`],
      [SCORE_HEADINGS.worst, worst],
    ]);
    const parts = [
      `${styled('bold', source.entry)}  ${styled('dim', counted(summary.seeds, 'hidden landscape'))}`,
      runs.length > 0 && scores,
      skipReason && paragraph(`${skipReason} They count as failures.`),
      ...findings.map((finding) => findingText(finding, source)),
      summary.found + summary.skipped < summary.seeds &&
        paragraph(
          'These seeds are only labels for the hidden landscapes. "mountain run" gives different landscapes for them.',
        ),
      runs.length === 0 && NOTHING_RAN,
    ];
    await print(parts.filter(Boolean).join('\n\n'));
    return exitStatusOf(evaluation);
  },
};
