import type { Report } from '../../evaluation/report';
import { checkSolver } from '../../grading/checklist';
import { competitionRequest, freshKey } from '../../grading/competition';
import type { Marks } from '../../grading/results';
import { trialIn } from '../actions/targets';
import { command } from '../base/command';
import { nameOf, type Trial } from '../input/trial';
import type { Feature } from '../services';

/** Show Marking Checklist and Try the Competition. Both use the bundled compiler, as grading does. */
export const selfGrading: Feature = (services) => {
  const { engine, studies } = services;

  async function showChecklist(trial: Trial): Promise<Marks> {
    const { source, assignment } = trial.request;
    const page = await studies.run(trial, 'Going through the marking scheme', async (options) => ({
      kind: 'checklist',
      solver: nameOf(trial),
      marks: (await checkSolver(engine, source, assignment, options)).marks,
    }));
    return page.marks;
  }

  async function tryCompetition({ solver, request: { source, assignment } }: Trial): Promise<Report> {
    const request = competitionRequest(source, assignment, freshKey());
    return (await studies.evaluate({ solver, request }, 'Trying the competition', { isHidden: true })).report;
  }

  return [
    command('showChecklist', async (...args) => showChecklist(await trialIn(args, services))),
    command('tryCompetition', async (...args) => tryCompetition(await trialIn(args, services))),
  ];
};
