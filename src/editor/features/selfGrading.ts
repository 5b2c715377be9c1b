import type { Report } from '../../evaluation/report';
import { checkSolver } from '../../grading/checklist';
import { competitionRequest, freshKey } from '../../grading/competition';
import type { Marks } from '../../grading/results';
import { snapshotIn } from './commandArguments';
import { command } from '../base/command';
import { nameOf, type SolverSnapshot } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Show Marking Checklist and Try the Competition. Both use the bundled compiler, as grading does. */
export const selfGrading: Feature = (services) => {
  const { engine, analyses } = services;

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
    return (await analyses.evaluate({ solver, request }, 'Trying the competition', { isHidden: true })).report;
  }

  return [
    command('showChecklist', async (...args) => showChecklist(await snapshotIn(args, services))),
    command('tryCompetition', async (...args) => tryCompetition(await snapshotIn(args, services))),
  ];
};
