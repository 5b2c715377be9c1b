import type { StopArguments } from '../../debug/adapter/launch';
import { command } from '../base/command';
import { Launcher } from '../debug/launcher';
import { replayValues } from '../debug/replayValues';
import { sessionValues } from '../debug/sessionValues';
import type { Feature } from '../services';

/** The debugger and the variables of a replay. */
export const debugging: Feature = (services) => {
  const { panel, panelState } = services;
  const launcher = new Launcher(services);

  /** The panel's buttons mean the landscapes on show. */
  async function debugShown(seed: number | undefined, stop: StopArguments): Promise<void> {
    const { snapshot } = panelState;
    if (snapshot) await launcher.start({ snapshot, seed, stop });
  }

  return [
    launcher,
    // F5 in the panel passes "shown".
    command('debugSeed', async (...args) => launcher.start(await launcher.targetIn(args, args.includes('shown')))),
    panel.on('debugSeed', ({ seed, call, finding }) => debugShown(seed, { call, finding })),
    panel.on('findLastWrite', ({ call, variable }) =>
      debugShown(panelState.replay?.open.replay.run.seed, { call, lastWriteOf: variable }),
    ),
    ...sessionValues(services),
    ...replayValues(services),
  ];
};
