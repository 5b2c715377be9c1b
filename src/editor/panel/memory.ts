import * as vscode from 'vscode';
import { formatSeeds, parseSeeds } from '../../assignment/seeds';
import type { Baseline } from '../../protocol/messages';
import { describeFailure, isCancellation } from '../base/failures';
import { PANEL_VIEW_TYPE } from '../base/layout';
import { Pause } from '../base/pause';
import { type Trial, withRequest } from '../input/trial';
import type { Feature, Services } from '../services';
import type { Result } from '../state/results';
import type { Scene, Stage } from '../state/stage';

const KEY = 'panel';
const FORMAT_VERSION = 1;
/** The workspace's state is no place for more. A larger evaluation comes back from the history. */
const MOST_RUNS = 2000;

interface StoredTrial {
  trial: Trial;
  seeds: string;
}

interface Memory {
  formatVersion: typeof FORMAT_VERSION;
  scene: Omit<Scene, 'trial'>;
  trial?: StoredTrial;
  /** Without a trial, it is the scene's. */
  replay?: { trial?: StoredTrial; seed: number; call?: number; against?: Baseline };
}

/** Brings the panel back after a reload, on the same page, seed and call. */
export const panelMemory: Feature = (services) => {
  const { context, stage, panel } = services;
  const pause = new Pause(200);
  const store = (): void => void context.workspaceState.update(KEY, memoryOf(stage));
  return [
    pause,
    stage.onDidChange((change) => change !== 'reveal' && change !== 'error' && pause.after(store)),
    vscode.window.registerWebviewPanelSerializer(PANEL_VIEW_TYPE, {
      async deserializeWebviewPanel(view) {
        const memory = context.workspaceState.get<Memory>(KEY);
        const isUnused = !panel.isOpen && stage.scene.page.kind === 'empty' && !stage.replay;
        panel.adopt(view);
        if (!isUnused || memory?.formatVersion !== FORMAT_VERSION) return;
        restore(memory, services).catch((error: unknown) => {
          if (!isCancellation(error)) stage.setError(describeFailure(error));
        });
      },
    }),
  ];
};

function memoryOf({ scene: { trial, ...scene }, replay }: Stage): Memory {
  const { page } = scene;
  if (page.kind === 'design') scene.page = { ...page, previews: [], par: undefined };
  if (page.kind === 'evaluation' && page.report.runs.length > MOST_RUNS) scene.page = { kind: 'empty' };
  return {
    formatVersion: FORMAT_VERSION,
    scene,
    trial: trial && pack(trial),
    replay: replay && {
      trial: replay.trial === trial ? undefined : pack(replay.trial),
      seed: replay.open.replay.run.seed,
      call: replay.open.call,
      against: replay.against,
    },
  };
}

async function restore(memory: Memory, { stage, trials, evaluator, replays }: Services): Promise<void> {
  const scene = { ...memory.scene, trial: memory.trial && unpack(memory.trial) };
  const { trial, page, grading } = scene;
  if (grading) trials.confine(grading);
  let result: Result | undefined;
  if (trial && page.kind === 'evaluation' && page.standing) result = evaluator.adopt({ trial, page });
  if (trial && page.kind === 'empty') result = await evaluator.recall(trial);
  stage.setScene(result ?? scene);

  const { replay } = memory;
  const replayed = replay?.trial ? unpack(replay.trial) : stage.scene.trial;
  if (replay && replayed) await replays.load(replayed, replay.seed, replay);
  if (result) await evaluator.complete(result);
}

function pack(trial: Trial): StoredTrial {
  return { trial: withRequest(trial, { seeds: [] }), seeds: formatSeeds(trial.request.seeds) };
}

function unpack({ trial, seeds }: StoredTrial): Trial {
  return withRequest(trial, { seeds: parseSeeds(seeds) });
}
