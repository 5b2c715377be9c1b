import { parseSeeds, refuseThousands } from '../assignment/seeds';
import type { Evaluation } from '../evaluation/report';
import type { SolverSource } from '../solver/source';
import type { Arguments, Command } from './command';
import { findingText } from './findingText';
import { ASSIGNMENT_OPTIONS, SOLVER_OPTIONS, solverRequestOf, withEngine } from './options';
import { courseLines, exitStatusOf, headingText, NOTHING_RAN, summaryText } from './reportText';
import { paragraph, print, printError, printJson, progressText, shellWord, withStatusLine, writeAll } from './terminal';

export const evalCommand: Command = {
  summary: 'Score a solver on many seeds, and say why any of them failed.',
  operand: 'SOLVER',
  options: {
    seeds: { value: 'LIST', help: "Such as 0-99,250. By default the assignment's, which are 0-99 for the course." },
    attempts: { help: 'Print only the "Attempt …" lines and the result, as the course\'s harness does.' },
    ...SOLVER_OPTIONS,
  },
  async run(args, signal) {
    const { request, file } = await solverRequestOf(args);
    refuseThousands(args.text('seeds') ?? '');
    const seeds = parseSeeds(args.text('seeds') ?? request.assignment.seeds);
    return withEngine(args, async (engine) => {
      const evaluation = await withStatusLine((show) =>
        engine.evaluate({ ...request, seeds }, { signal, onProgress: (progress) => show(progressText(progress)) }),
      );
      if (args.has('json')) {
        await printJson(evaluation);
      } else if (args.has('attempts') && evaluation.runs.length > 0) {
        await writeAll(courseLines(evaluation.runs, evaluation.summary));
        if (evaluation.skipReason) printError(evaluation.skipReason);
      } else {
        await print(evaluationText(evaluation, request.source, args, file));
      }
      return exitStatusOf(evaluation);
    });
  },
};

/** It repeats the options that chose the landscapes and the compiler, without which the seed would go otherwise. */
function runCommandText(args: Arguments, seed: number): string {
  const options = [...Object.keys(ASSIGNMENT_OPTIONS), 'compiler'].flatMap((option) => {
    const value = args.text(option);
    return value ? [`--${option}`, value] : [];
  });
  return ['mountain', 'run', args.operand, '--seed', String(seed), ...options].map(shellWord).join(' ');
}

function evaluationText(
  evaluation: Evaluation,
  source: SolverSource,
  args: Arguments,
  assignmentFile?: string,
): string {
  const { summary, findings, skipReason, runs } = evaluation;
  const example = findings.find((finding) => finding.severity === 'error')?.example;
  return [
    headingText(evaluation, assignmentFile),
    runs.length > 0 && summaryText(summary),
    skipReason && paragraph(skipReason),
    ...findings.map((finding) => findingText(finding, source)),
    example && `To see the path on a failed seed: ${runCommandText(args, example.seed)}`,
    runs.length === 0 && NOTHING_RAN,
  ]
    .filter(Boolean)
    .join('\n\n');
}
