import * as vscode from 'vscode';
import { formatSeeds, parseSeeds } from '../../assignment/seeds';
import type { Baseline } from '../../protocol/messages';
import { describeFailure, isCancellation } from '../base/failures';
import { PANEL_VIEW_TYPE } from '../base/layout';
import { Debouncer } from '../base/debouncer';
import { type SolverSnapshot, withRequest } from '../input/solverSnapshot';
import type { Feature, Services } from '../services';
import type { Result } from '../state/results';
import type { PanelContent, PanelState } from '../state/panelState';

const KEY = 'panel';
const FORMAT_VERSION = 2;
/** The workspace's state is no place for more. A larger evaluation comes back from the history. */
const MAX_RUNS = 2000;

interface StoredSnapshot {
  snapshot: SolverSnapshot;
  seeds: string;
}

interface SavedPanel {
  formatVersion: typeof FORMAT_VERSION;
  content: Omit<PanelContent, 'snapshot'>;
  snapshot?: StoredSnapshot;
  /** Without a snapshot, it is the content's. */
  replay?: { snapshot?: StoredSnapshot; seed: number; call?: number; against?: Baseline };
}

/** Brings the panel back after a reload, on the same page, seed and call. */
export const panelRestore: Feature = (services) => {
  const { context, panelState, panel } = services;
  const debouncer = new Debouncer(200);
  const store = (): void => void context.workspaceState.update(KEY, savedPanelOf(panelState));
  return [
    debouncer,
    panelState.onDidChange((change) => change !== 'reveal' && change !== 'error' && debouncer.after(store)),
    vscode.window.registerWebviewPanelSerializer(PANEL_VIEW_TYPE, {
      async deserializeWebviewPanel(view) {
        const saved = context.workspaceState.get<SavedPanel>(KEY);
        const isUnused = !panel.isOpen && panelState.content.page.kind === 'empty' && !panelState.replay;
        panel.adopt(view);
        if (!isUnused || saved?.formatVersion !== FORMAT_VERSION) return;
        restore(saved, services).catch((error: unknown) => {
          if (!isCancellation(error)) panelState.setError(describeFailure(error));
        });
      },
    }),
  ];
};

function savedPanelOf({ content: { snapshot, ...content }, replay }: PanelState): SavedPanel {
  const { page } = content;
  if (page.kind === 'design') content.page = { ...page, previews: [], par: undefined };
  if (page.kind === 'evaluation' && page.report.runs.length > MAX_RUNS) content.page = { kind: 'empty' };
  return {
    formatVersion: FORMAT_VERSION,
    content,
    snapshot: snapshot && pack(snapshot),
    replay: replay && {
      snapshot: replay.snapshot === snapshot ? undefined : pack(replay.snapshot),
      seed: replay.open.replay.run.seed,
      call: replay.open.call,
      against: replay.against,
    },
  };
}

async function restore(saved: SavedPanel, { panelState, snapshots, evaluator, replays }: Services): Promise<void> {
  const content = { ...saved.content, snapshot: saved.snapshot && unpack(saved.snapshot) };
  const { snapshot, page, grading } = content;
  if (grading) snapshots.confine(grading);
  let result: Result | undefined;
  if (snapshot && page.kind === 'evaluation' && page.standing) result = evaluator.adopt({ snapshot, page });
  if (snapshot && page.kind === 'empty') result = await evaluator.recall(snapshot);
  panelState.setContent(result ?? content);

  const { replay } = saved;
  const replayed = replay?.snapshot ? unpack(replay.snapshot) : panelState.content.snapshot;
  if (replay && replayed) await replays.load(replayed, replay.seed, replay);
  if (result) await evaluator.complete(result);
}

/** A hunt has up to millions of seeds, and the panel is stored again after every step of a replay. */
const packed = new WeakMap<SolverSnapshot, StoredSnapshot>();

function pack(snapshot: SolverSnapshot): StoredSnapshot {
  const { seeds } = snapshot.request;
  const stored = packed.get(snapshot) ?? { snapshot: withRequest(snapshot, { seeds: [] }), seeds: formatSeeds(seeds) };
  packed.set(snapshot, stored);
  return stored;
}

function unpack({ snapshot, seeds }: StoredSnapshot): SolverSnapshot {
  return withRequest(snapshot, { seeds: parseSeeds(seeds) });
}
