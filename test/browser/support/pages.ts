import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { seedRange } from '../../../src/assignment/seeds';
import type { Report } from '../../../src/evaluation/report';
import type { EvaluationRequest } from '../../../src/evaluation/request';
import { checkSolver } from '../../../src/grading/checklist';
import type { StudentResult } from '../../../src/grading/results';
import type { EvaluationPage, HostMessage, Page, PanelStatus } from '../../../src/protocol/messages';
import { compareRuns } from '../../../src/history/compare';
import { huntFailures } from '../../../src/analysis/failureHunt';
import type { HistorySummary } from '../../../src/history/compare';
import { evaluateOnAllTerrains } from '../../../src/analysis/terrains';
import { engine, evaluate, fixture, requestFor } from '../../support/engine';
import { IDLE } from './panel';

type PageOf<Kind> = Extract<Page, { kind: Kind }>;

const reports = new Map<string, Report>();

/** The engine's report on a sample solver, made once. */
export async function reportOf(solver: string, overrides: Partial<EvaluationRequest> = {}): Promise<Report> {
  const key = JSON.stringify([solver, overrides]);
  if (!reports.has(key)) reports.set(key, await evaluate(await fixture(solver), { unchecked: true, ...overrides }));
  return reports.get(key);
}

export function evaluationPage(report: Report, extras: Partial<EvaluationPage> = {}): EvaluationPage {
  return { kind: 'evaluation', report, pinned: [], ...extras };
}

export async function huntPage(solver: string, seeds: number): Promise<PageOf<'hunt'>> {
  const hunt = await huntFailures(
    engine,
    requestFor(await fixture(solver), { seeds: seedRange(0, seeds), unchecked: true }),
  );
  return { kind: 'hunt', solver, hunt };
}

export async function terrainsPage(solver: string): Promise<PageOf<'terrains'>> {
  const rows = await evaluateOnAllTerrains(
    engine,
    requestFor(await fixture(solver), { seeds: seedRange(0, 4), unchecked: true }),
  );
  return { kind: 'terrains', solver, rows };
}

export async function checklistPage(solver: string): Promise<PageOf<'checklist'>> {
  const { marks } = await checkSolver(engine, await fixture(solver), COURSE_ASSIGNMENT);
  return { kind: 'checklist', solver, marks };
}

/** Two solvers stand in for one that two compilers treat differently, so that the test needs no gcc. */
export async function crossCheckPage(bundledSolver: string, systemSolver: string): Promise<PageOf<'crossCheck'>> {
  const [bundled, system] = [await reportOf(bundledSolver), await reportOf(systemSolver)];
  const differences = bundled.runs
    .map((run, index) => ({ seed: run.seed, bundled: run, system: system.runs[index] }))
    .filter((pair) => pair.system && pair.bundled.score !== pair.system.score);
  const findings = system.runs.length > 0 ? [] : system.findings;
  const crossCheck = {
    systemCompiler: 'gcc 12.2.0',
    bundled: bundled.summary,
    system: system.summary,
    differences,
    findings,
  };
  return { kind: 'crossCheck', solver: bundledSolver, crossCheck };
}

export async function classPage(): Promise<PageOf<'class'>> {
  const graded = async (id: string, name: string, rank: number, solver: string): Promise<StudentResult> => {
    const { summary, findings } = await reportOf(solver);
    return { id, name, rank, status: 'graded', course: summary, competition: summary, findings };
  };
  const { marks } = await checklistPage('climber.c');
  const students: StudentResult[] = [
    { id: 'a', name: '<b>Student A</b>', status: 'missing', note: 'No file defines the solver.', findings: [] },
    { ...(await graded('b', 'Student B', 2, 'climber.c')), late: true, marks: { ...marks, flags: ['Read this one.'] } },
    await graded('e', 'Student É, whose name is long enough to need a second line', 1, 'strider.c'),
  ];
  return { kind: 'class', folder: 'submissions', students };
}

/** Where the last of these evaluations stands among them. */
export function standingOf(...history: Report[]): HistorySummary {
  const trend = history.map(({ summary }, index) => ({ id: String(index), time: 60_000 * index, summary }));
  const means = history.slice(0, -1).map(({ summary }) => summary.mean);
  const against = (index: number) => compareRuns(trend[index], history[index].runs, history.at(-1));
  return { previous: against(means.length - 1), best: against(means.indexOf(Math.min(...means))), trend, damaged: [] };
}

/** What the host posts to show a page. */
export function showing(page: Page, status: Partial<PanelStatus> = {}): HostMessage[] {
  return [{ type: 'page', page }, statusOf(status)];
}

export function statusOf(status: Partial<PanelStatus>): HostMessage {
  return { type: 'status', status: { ...IDLE, ...status } };
}
