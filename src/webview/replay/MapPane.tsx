import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { mapFigure } from '../../picture/figure';
import type { MapScene, ReplayPosition } from '../../picture/mapScene';
import { WHOLE_MAP } from '../../picture/viewport';
import { type MapControls, ZOOM_STEP } from '../canvas/mapControls';
import { useTheme } from '../hooks/useTheme';
import { onHostMessage, save, useSavedState } from '../host';
import { Button, IconButton } from '../parts/controls';
import { Notice } from '../parts/Notice';
import { type Framing, Map2D } from './Map2D';
import { Map3D } from './Map3D';
import { MapMenu, savePicture } from './MapMenu';
import type { Playback } from './usePlayback';

export interface MapOptions extends Omit<ReplayPosition, 'call' | 'mark'> {
  dimensions: '2d' | '3d';
}

interface MapPaneProps {
  scene: MapScene;
  playback: Playback;
  options: MapOptions;
  mark: ReplayPosition['mark'];
  onChange(change: Partial<MapOptions>): void;
  controls: RefObject<MapControls | null>;
  /** What the toolbar's menu offers. */
  children: ComponentChildren;
}

const FRAMING_KEY = 'replay.framing';

/** The map and its toolbar. */
export function MapPane({ scene, playback, options, mark, onChange, controls, children }: MapPaneProps): VNode {
  const { call } = playback;
  const { fog, windows, earlier, dimensions } = options;
  const theme = useTheme();
  const moment = useMemo(() => ({ call, fog, windows, earlier, mark }), [call, fog, windows, earlier, mark]);
  const [framing, setFraming] = useFraming(scene, playback);
  const [failure, setFailure] = useState<string>();
  const stayFlat = (reason: string): void => {
    setFailure(reason);
    onChange({ dimensions: '2d' });
  };
  // Until the 3D view has loaded, the picture is of the flat map.
  const exportPng = (width: number): void =>
    void savePicture((measure) => controls.current?.figure(measure) ?? mapFigure(scene, moment, measure), width);
  useLayoutEffect(
    () => onHostMessage((message) => message.type === 'requestPicture' && exportPng(message.width)),
    [scene, moment],
  );

  const is3d = dimensions === '3d';
  const isWhole = !is3d && 'zoom' in framing && framing.zoom <= 1;
  const map = { scene, moment, theme, controls };
  return (
    <div class="map-pane">
      <div class="map-toolbar" role="group" aria-label="Map controls">
        <Button
          icon={isWhole ? 'search' : 'fit'}
          title={isWhole ? 'Zoom in on the current call' : 'Show the whole map (0)'}
          onClick={() => (isWhole ? setFraming({ closeUpAt: Math.max(1, call) }) : controls.current?.fit())}
        >
          {isWhole ? 'Close-up' : 'Whole map'}
        </Button>
        <IconButton icon="plus" label="Zoom in" onClick={() => controls.current?.zoom(ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => controls.current?.zoom(1 / ZOOM_STEP)} />
        <button
          type="button"
          class="toggle"
          role="switch"
          aria-checked={fog}
          title="Show only what the solver has seen (F)"
          onClick={() => onChange({ fog: !fog })}
        >
          Fog
        </button>
        <button
          type="button"
          class="toggle"
          aria-pressed={is3d}
          title="Show the landscape in 3D"
          onClick={() => onChange({ dimensions: is3d ? '2d' : '3d' })}
        >
          3D
        </button>
        <MapMenu onExport={exportPng}>{children}</MapMenu>
      </div>
      <div class="map">
        {is3d ? <Map3D {...map} onFailure={stayFlat} /> : <Map2D {...map} framing={framing} onFrame={setFraming} />}
        {failure && !is3d && (
          <Notice
            severity="warning"
            action={<IconButton icon="cross" label="Dismiss" onClick={() => setFailure(undefined)} />}
          >
            {failure}
          </Notice>
        )}
      </div>
    </div>
  );
}

/**
 * A replay opens close to its failure, or to the finding that was clicked. What the user then chooses belongs to the
 * landscape, so another run on it keeps that, until the replay is closed.
 */
function useFraming(scene: MapScene, { openingCall, playing }: Playback): [Framing, (framing: Framing) => void] {
  const { landscapeKey, replay } = scene;
  const [chosen, setChosen] = useSavedState<{ landscapeKey?: string; framing?: Framing }>(FRAMING_KEY, {});
  const opening = useMemo(() => {
    const hasSubject =
      replay.run.outcome !== 'found' || scene.findings.some(({ example }) => example?.call === openingCall);
    return hasSubject && openingCall !== undefined ? { closeUpAt: openingCall } : WHOLE_MAP;
  }, [replay, openingCall]);
  const framing = (chosen.landscapeKey === landscapeKey && chosen.framing) || opening;
  const setFraming = (next: Framing): void => setChosen({ landscapeKey, framing: next });
  // A run that plays would leave a close-up at once.
  useLayoutEffect(() => void (playing && 'closeUpAt' in framing && setFraming(WHOLE_MAP)), [playing]);
  useLayoutEffect(() => () => save(FRAMING_KEY, {}), []);
  return [framing, setFraming];
}
