import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { MapScene, ReplayPosition } from '../../picture/mapScene';
import { useSavedState } from '../host';
import { IconButton } from '../parts/controls';
import { VariablesPane } from '../variables/VariablesPane';
import { describeCall } from './describe';
import { PrintedOutput } from './PrintedOutput';
import type { Playback } from './usePlayback';
import { ViewNumbers } from './ViewNumbers';

const TABS = ['View', 'Variables', 'Output'] as const;
type Tab = (typeof TABS)[number];

interface InspectorProps {
  scene: MapScene;
  playback: Playback;
  /** There is room to show the view all the time, above the other tabs. */
  isSplit: boolean;
  onMark(mark: ReplayPosition['mark']): void;
}

/** What the solver had at the current call. */
export function Inspector({ scene, playback, isSplit, onMark }: InspectorProps): VNode {
  const { readableCall: call, playing, seek } = playback;
  const { replay } = scene;
  const [chosen, setChosen] = useSavedState<Tab>('replay.tab', 'View');
  const [isHidden, setHidden] = useSavedState('replay.inspectorHidden', false);
  const tabs = TABS.filter((tab) => !isSplit || tab !== 'View');
  const shown = isHidden && !isSplit ? undefined : tabs.includes(chosen) ? chosen : tabs[0];
  const panes = useMemo(
    (): Record<Tab, VNode> => ({
      View: <ViewNumbers scene={scene} call={call} />,
      Variables: <VariablesPane replay={replay} call={call} onMark={onMark} />,
      Output: <PrintedOutput replay={replay} call={call} onSeek={seek} />,
    }),
    [scene, call, seek],
  );
  const currentCall = (
    <p class="current-call" role="status" aria-label="Current call" aria-live={playing ? 'off' : 'polite'}>
      {describeCall(replay, playback.call)}
    </p>
  );

  return (
    <div class={shown ? 'inspector' : 'inspector closed'}>
      {isSplit && (
        <>
          <div class="inspector-bar">
            <h2>View</h2>
            {currentCall}
          </div>
          <div class="inspector-pane">{panes.View}</div>
        </>
      )}
      <div class="inspector-bar">
        {/* Each tab is a stop for the Tab key, since the arrow keys step through the calls. */}
        <div role="tablist" aria-label="At this call">
          {tabs.map((tab) => (
            <button
              key={tab}
              type="button"
              role="tab"
              aria-selected={tab === shown}
              onClick={() => {
                setChosen(tab);
                setHidden(false);
              }}
            >
              {tab}
              {tab === 'Output' && replay.output.length > 0 && <span class="tab-dot" title="The solver printed text" />}
            </button>
          ))}
        </div>
        {!isSplit && currentCall}
        {!isSplit && (
          <IconButton
            icon={isHidden ? 'expand' : 'collapse'}
            label={isHidden ? 'Show the details' : 'Hide the details, for a larger map'}
            onClick={() => setHidden(!isHidden)}
          />
        )}
      </div>
      {shown && (
        <div key={shown} class="inspector-pane" role="tabpanel" aria-label={shown} tabIndex={0}>
          {panes[shown]}
        </div>
      )}
    </div>
  );
}
