import type { Report } from '../../evaluation/report';
import type { EvaluationRequest } from '../../evaluation/request';
import { checkSolver } from '../../grading/checklist';
import { competitionRequest, freshKey, retryFirstHang, withLongPauses } from '../../grading/competition';
import type { Marks } from '../../grading/results';
import { snapshotIn } from './commandArguments';
import { command } from '../base/command';
import { nameOf, type SolverSnapshot } from '../input/solverSnapshot';
import type { Feature } from '../services';

const TRYING = 'Trying the competition';

/** Show Marking Checklist and Try the Competition. Both use the bundled compiler, as grading does. */
export const selfGrading: Feature = (services) => {
  const { engine, analyses, jobs } = services;

  async function showChecklist(snapshot: SolverSnapshot): Promise<Marks> {
    const { source, assignment } = snapshot.request;
    const page = await analyses.run(snapshot, 'Checking the marking scheme', async (options) => ({
      kind: 'checklist',
      solver: nameOf(snapshot),
      marks: (await checkSolver(engine, source, assignment, options)).marks,
    }));
    return page.marks;
  }

  async function tryCompetition({ solver, request: { source, assignment } }: SolverSnapshot): Promise<Report> {
    const request = competitionRequest(source, assignment, freshKey());
    const evaluate = async (request: EvaluationRequest): Promise<Report> =>
      (await analyses.evaluate({ solver, request }, TRYING, { isHidden: true })).report;
    const report = await evaluate(request);
    const verdict = await jobs.run('analysis', TRYING, ({ signal }) =>
      retryFirstHang(engine, request, report.runs, signal),
    );
    return verdict === 'pause' ? evaluate({ ...request, assignment: withLongPauses(request.assignment) }) : report;
  }

  return [
    command('showChecklist', async (...args) => showChecklist(await snapshotIn(args, services))),
    command('tryCompetition', async (...args) => tryCompetition(await snapshotIn(args, services))),
  ];
};
