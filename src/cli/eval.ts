import { parScores, type StoredPar, storedPar } from '../analysis/par';
import type { Assignment } from '../assignment/assignment';
import { parseSeeds, refuseThousands } from '../assignment/seeds';
import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Evaluation } from '../evaluation/report';
import type { Arguments, Command, ExitStatus } from './command';
import { findingText } from './findingText';
import { ASSIGNMENT_OPTIONS, SOLVER_OPTIONS, type SolverRequest, solverRequestOf, withEngine } from './options';
import { courseLines, exitStatusOf, headingText, NOTHING_RAN, parText, summaryText } from './reportText';
import { paragraph, print, printError, printJson, progressText, shellWord, withStatusLine, writeAll } from './terminal';
import { watchSolver } from './watch';

type Par = Pick<StoredPar, 'seeds' | 'scores'>;

export const evalCommand: Command = {
  summary: 'Score a solver on many seeds, and say why any of them failed.',
  operand: 'SOLVER',
  options: {
    seeds: { value: 'LIST', help: "Such as 0-99,250. By default the assignment's, which are 0-99 for the course." },
    attempts: { help: 'Print only the "Attempt …" lines and the result, as the course\'s harness does.' },
    par: { help: 'Also run the par solvers on the same seeds, to compare your score with theirs.' },
    watch: { help: 'Evaluate again after each save, until Ctrl+C. The compiler stays ready.' },
    ...SOLVER_OPTIONS,
  },
  async run(args, signal) {
    refuseThousands(args.text('seeds') ?? '');
    if (args.has('watch')) {
      return withEngine(args, (engine) =>
        watchSolver(args, signal, (solver, signal) => evaluate(engine, solver, args, signal)),
      );
    }
    const solver = await solverRequestOf(args);
    return withEngine(args, (engine) => evaluate(engine, solver, args, signal));
  },
};

async function evaluate(
  engine: Engine,
  solver: SolverRequest,
  args: Arguments,
  signal: AbortSignal,
): Promise<ExitStatus> {
  const { request } = solver;
  const seeds = parseSeeds(args.text('seeds') ?? request.assignment.seeds);
  const evaluation = await withStatusLine((show) =>
    engine.evaluate({ ...request, seeds }, { signal, onProgress: (progress) => show(progressText(progress)) }),
  );
  const par = args.has('par') ? await measurePar(engine, request.assignment, evaluation, signal) : undefined;
  if (args.has('json')) {
    await printJson({ ...evaluation, ...(par && { par: par.scores }) });
  } else if (args.has('attempts') && evaluation.runs.length > 0) {
    await writeAll(courseLines(evaluation.runs, evaluation.summary));
    if (evaluation.skipReason) printError(evaluation.skipReason);
  } else {
    await print(evaluationText(evaluation, solver, args, par));
  }
  return exitStatusOf(evaluation);
}

async function measurePar(
  engine: Engine,
  assignment: Assignment,
  { runs, settings: { seeds } }: Evaluation,
  signal: AbortSignal,
): Promise<Par | undefined> {
  return runs.length > 0 ? { seeds, scores: await parScores(engine, { ...assignment, seeds }, { signal }) } : undefined;
}

/** While seeds fail, their penalty is most of the score, and par would only distract from them. */
function standingText({ summary }: Evaluation, assignment: Assignment, measured?: Par): string | undefined {
  if (!measured && summary.found < summary.seeds) return undefined;
  const par = measured ?? storedPar(assignment);
  return par ? parText(summary, par.scores, par.seeds) : 'Add --par to compare this score with those of other solvers.';
}

/** It repeats the options that chose the landscapes and the compiler, since the seed's run depends on them. */
function runCommandText(args: Arguments, seed: number): string {
  const options = [...Object.keys(ASSIGNMENT_OPTIONS), 'compiler'].flatMap((option) => {
    const value = args.text(option);
    return value ? [`--${option}`, value] : [];
  });
  return ['mountain', 'run', args.operand, '--seed', String(seed), ...options].map(shellWord).join(' ');
}

/** The example of the first finding that made a seed fail. `mountain run` starts fresh, so carried state does not show there. */
function seedToReplay(findings: Finding[], failures: Finding[]): number | undefined {
  const causes = new Set(failures.map(({ code }) => code));
  causes.delete('carried-state');
  return findings.find(({ code, severity }) => severity === 'error' && causes.has(code))?.example?.seed;
}

function evaluationText(evaluation: Evaluation, { request, file }: SolverRequest, args: Arguments, par?: Par): string {
  const { source, assignment } = request;
  const { summary, findings, failures, skipReason, runs } = evaluation;
  const failedSeed = seedToReplay(findings, failures);
  return [
    headingText(evaluation, file),
    runs.length > 0 && summaryText(summary),
    skipReason && paragraph(skipReason),
    standingText(evaluation, assignment, par),
    ...findings.map((finding) => findingText(finding, source)),
    failedSeed !== undefined && `To see the path on a failed seed: ${runCommandText(args, failedSeed)}`,
    runs.length === 0 && NOTHING_RAN,
  ]
    .filter(Boolean)
    .join('\n\n');
}
