import * as vscode from 'vscode';
import type { Entry, Overview } from '../../competition/api';
import { RefusedError, SiteClient } from '../../competition/client';
import type { Link } from '../../competition/link';
import { siteBuildRequest, uploadOf } from '../../competition/upload';
import { NOT_SENT } from '../../competition/wording';
import type { CompetitionPage } from '../../protocol/messages';
import { command } from '../base/command';
import { ActionableError, showFailure } from '../base/failures';
import { snapshotIn } from '../features/commandArguments';
import type { SolverSnapshot } from '../input/solverSnapshot';
import type { Feature } from '../services';
import { confirmDestination, SavedLink } from './prompts';

const UNAUTHORIZED = 401;
const SHOW_PROBLEMS = { title: 'Show Problems', command: 'workbench.actions.view.problems' };

/** Submit to Competition. */
export const submitting: Feature = (services) => {
  const { context, engine, findings, jobs, panelState } = services;
  const savedLink = new SavedLink(context.secrets);
  let waiting = new AbortController();
  /** The page of the latest entry, whether or not the panel shows it. */
  let followed: CompetitionPage | undefined;

  /** A link that the site does not know is forgotten, so that the next try asks for another. */
  async function connect(link: Link, signal: AbortSignal): Promise<Overview> {
    try {
      return await new SiteClient(link, signal).overview();
    } catch (error) {
      if (error instanceof RefusedError && error.status === UNAUTHORIZED) await savedLink.forget();
      throw error;
    }
  }

  async function submit(snapshot: SolverSnapshot): Promise<Entry> {
    const { source } = snapshot.request;
    const upload = uploadOf(source);
    const link = await confirmDestination(savedLink, Object.keys(upload.files));
    const { overview, receipt } = await jobs.run('analysis', 'Submitting to the competition', async ({ signal }) => {
      const overview = await connect(link, signal);
      const found = await engine.prepare(siteBuildRequest(source, overview), { signal });
      if (found.some(({ severity }) => severity === 'error')) {
        findings.add(snapshot, { findings: found });
        throw new ActionableError(NOT_SENT, SHOW_PROBLEMS);
      }
      return { overview, receipt: await new SiteClient(link, signal).submit(upload) };
    });
    panelState.setError(undefined);
    followed = { kind: 'competition', site: link.origin, overview, ...receipt };
    panelState.present({ page: followed });
    return follow(link, followed);
  }

  /** The wait is no job: the entry is graded whatever the student does meanwhile. */
  async function follow(link: Link, first: CompetitionPage): Promise<Entry> {
    waiting.abort(new vscode.CancellationError());
    const { signal } = (waiting = new AbortController());
    let page = first;
    const update = (changes: Partial<CompetitionPage>): void => {
      const isShown = panelState.content.page === page;
      followed = page = { ...page, ...changes };
      if (isShown) panelState.setContent({ page });
    };
    const result = await new SiteClient(link, signal)
      .waitFor(first.entry, (place) => update({ entry: { ...first.entry, state: { status: 'queued', place } } }))
      .finally(() => signal.throwIfAborted());
    update(result);
    if (panelState.content.page !== page) {
      void vscode.window
        .showInformationMessage('Your competition entry has its result.', 'Show Result')
        .then((chosen) => chosen && panelState.present({ page }));
    }
    return result.entry;
  }

  /** After a reload of the window, the panel can come back with an entry that nothing waits for. */
  async function resume(): Promise<void> {
    const { page } = panelState.content;
    if (followed || page.kind !== 'competition' || page.entry.state.status !== 'queued') return;
    followed = page;
    const link = await savedLink.read();
    if (link?.origin === page.site) await follow(link, page);
  }

  return [
    panelState.onDidChange(() => resume().catch(showFailure)),
    command('submitToCompetition', async (...args) => submit(await snapshotIn(args, services))),
    { dispose: () => waiting.abort(new vscode.CancellationError()) },
  ];
};
