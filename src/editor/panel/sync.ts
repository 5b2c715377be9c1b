import type { PanelStatus } from '../../protocol/messages';
import { folderLabelOf } from '../input/folders';
import { uriOf } from '../input/solverSnapshot';
import type { Feature } from '../services';
import type { PanelChange } from '../state/panelState';

/** Sends the panel's state to the webview, whenever it changes. */
export const panelSync: Feature = ({ panel, panelState, jobs, outdated, pins, onSave, results }) => {
  let sentStatus = '';

  function sendStatus(): void {
    if (!panel.isVisible) return;
    const { snapshot, error } = panelState;
    const status: PanelStatus = {
      busy: jobs.busy,
      error,
      outdated: snapshot && outdated.of(snapshot),
      folder: snapshot && folderLabelOf(uriOf(snapshot)),
      evaluateOnSave: onSave.covers(snapshot?.solver),
      pinnedSeeds: snapshot ? pins.lastKnown(snapshot) : [],
    };
    const text = JSON.stringify(status);
    if (text !== sentStatus) panel.post({ type: 'status', status });
    sentStatus = text;
  }
  const sendPage = (): void => panel.post({ type: 'page', page: panelState.content.page });
  const sendReplay = (): void => panel.post({ type: 'replay', open: panelState.replay?.open });

  const reactions: Record<PanelChange, () => void> = {
    content: sendPage,
    replay: sendReplay,
    seek: () => panel.post({ type: 'seek', call: panelState.replay?.open.call ?? 0 }),
    reveal: () => panel.reveal(),
    error() {},
    step() {},
  };

  return [
    panelState.onDidChange((change) => {
      reactions[change]();
      if (change !== 'step') sendStatus();
    }),
    results.onDidChange((result) => {
      if (panelState.content.snapshot === result.snapshot && panelState.content.page.kind === 'evaluation')
        panelState.setContent(result);
    }),
    ...[jobs.onDidChange, outdated.onDidChange, pins.onDidChange, onSave.onDidChange].map((event) => event(sendStatus)),
    panel.on('ready', () => {
      sentStatus = '';
      sendStatus();
      // The replay goes first, so that the page beneath it doesn't flash by.
      sendReplay();
      sendPage();
    }),
    panel.onDidChangeView(() => {
      if (panel.isOpen) return;
      panelState.setReplay(undefined);
      panelState.setError(undefined);
    }),
  ];
};
