import type { Replay } from '../../../src/evaluation/report';
import type { OpenReplay } from '../../../src/protocol/messages';
import { engine, fixture, requestFor } from '../../support/engine';
import { ReplayScreen } from '../../support/replay';
import { type PanelOptions, usePanel } from './panel';

const made = new Map<string, Promise<Replay>>();

/** A sample solver's run on one seed, from the real engine. */
export function sampleReplay(name: string, seed: number) {
  const key = `${name} ${seed}`;
  if (!made.has(key))
    made.set(
      key,
      fixture(name).then((source) => engine.replay(requestFor(source, { unchecked: true }), seed)),
    );
  return made.get(key);
}

/** As `usePanel`, for a panel that opens on a drawn replay. */
export function useReplay() {
  const openPanel = usePanel();
  return async (open: OpenReplay, options?: PanelOptions) => {
    const panel = await openPanel(options);
    const screen = new ReplayScreen(panel.page);
    await panel.post({ type: 'replay', open });
    await screen.drawn();
    /** Waits for the next picture that the panel hands over. */
    const savedPicture = async () => {
      await panel.page.waitForFunction(() => window['sentMessages'].some((message) => message.png));
      const bytes = 'sentMessages.splice(sentMessages.findIndex((message) => message.png), 1)[0].png';
      return panel.page.evaluate<Uint8Array>(bytes);
    };
    return { panel, page: panel.page, screen, savedPicture };
  };
}
