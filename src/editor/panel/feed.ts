import type { PanelStatus } from '../../protocol/messages';
import { setContext } from '../base/command';
import type { Feature } from '../services';
import type { StageChange } from '../state/stage';

/** Keeps the panel showing what is on the stage. */
export const panelFeed: Feature = ({ panel, stage, work, staleness, pins, onSave, results }) => {
  let sentStatus = '';

  function sendStatus(): void {
    if (!panel.isVisible) return;
    const { trial, error } = stage;
    const status: PanelStatus = {
      busy: work.busy,
      error,
      stale: trial && staleness.of(trial),
      evaluateOnSave: onSave.covers(trial?.solver),
      pinnedSeeds: trial ? pins.lastKnown(trial) : [],
    };
    const text = JSON.stringify(status);
    if (text !== sentStatus) panel.post({ type: 'status', status });
    sentStatus = text;
  }
  const sendPage = (): void => panel.post({ type: 'page', page: stage.scene.page });
  const sendReplay = (): void => panel.post({ type: 'replay', open: stage.replay?.open });

  const reactions: Record<StageChange, () => void> = {
    scene: sendPage,
    replay() {
      sendReplay();
      setContext('hasReplay', stage.replay !== undefined);
    },
    seek: () => panel.post({ type: 'seek', call: stage.replay?.open.call ?? 0 }),
    reveal: () => panel.reveal(),
    error() {},
    step() {},
  };

  return [
    stage.onDidChange((change) => {
      reactions[change]();
      if (change !== 'step') sendStatus();
    }),
    results.onDidChange((result) => {
      if (stage.scene.trial === result.trial && stage.scene.page.kind === 'evaluation') stage.setScene(result);
    }),
    ...[work.onDidChange, staleness.onDidChange, pins.onDidChange, onSave.onDidChange].map((event) =>
      event(sendStatus),
    ),
    panel.on('ready', () => {
      sentStatus = '';
      sendStatus();
      // The replay goes first, so that the page beneath it doesn't flash by.
      sendReplay();
      sendPage();
    }),
    panel.onDidChangeView(() => {
      if (panel.isOpen) return;
      stage.setReplay(undefined);
      stage.setError(undefined);
    }),
  ];
};
