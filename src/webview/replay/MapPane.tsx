import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { mapFigure } from '../../picture/figure';
import { legendOf } from '../../picture/legend';
import type { ReplayPosition, MapScene } from '../../picture/mapScene';
import { onHostMessage } from '../host';
import { IconButton, Segments, Switch } from '../parts/controls';
import { Notice } from '../parts/Notice';
import { Map2D } from './Map2D';
import { Legend } from './Legend';
import { type MapControls, ZOOM_STEP } from '../canvas/mapControls';
import { SavePicture, savePicture } from './SavePicture';
import { Map3D } from './Map3D';
import { useTheme } from './useTheme';

export interface MapOptions extends Omit<ReplayPosition, 'call'> {
  dimensions: '2d' | '3d';
}

interface MapPaneProps {
  scene: MapScene;
  call: number;
  switches: MapOptions;
  onSwitch(change: Partial<MapOptions>): void;
  /** What the earlier run is called and how it went, where there is one. */
  earlierTitle?: string;
  controls: RefObject<MapControls | null>;
}

const DIMENSIONS = [
  { value: '2d', text: '2D' },
  { value: '3d', text: '3D' },
] as const;

/** The map, with its toolbar and legend. */
export function MapPane({ scene, call, switches, onSwitch, earlierTitle, controls }: MapPaneProps): VNode {
  const { fog, windows, earlier, dimensions } = switches;
  const theme = useTheme();
  const moment = useMemo(() => ({ call, fog, windows, earlier }), [call, fog, windows, earlier]);
  const legend = useMemo(() => legendOf(scene, { fog, earlier }), [scene, fog, earlier]);
  const [failure, setFailure] = useState<string>();
  const stayFlat = (reason: string): void => {
    setFailure(reason);
    onSwitch({ dimensions: '2d' });
  };
  // Until the 3D view has loaded, the picture is of the flat map.
  const save = (width: number): void =>
    void savePicture((measure) => controls.current?.figure(measure) ?? mapFigure(scene, moment, measure), width);
  useLayoutEffect(
    () => onHostMessage((message) => message.type === 'requestPicture' && save(message.width)),
    [scene, moment],
  );

  const map = { scene, moment, theme, controls };
  return (
    <>
      <div class="map-toolbar" role="group" aria-label="Map controls">
        <Segments
          label="Dimensions"
          options={DIMENSIONS}
          value={dimensions}
          onChange={(value) => onSwitch({ dimensions: value })}
        />
        <Switch
          label="Fog"
          title="Show only what the solver has seen (F)"
          on={fog}
          onChange={(on) => onSwitch({ fog: on })}
        />
        <Switch
          label="Past views"
          title="Outline the window of each view so far"
          on={windows}
          onChange={(on) => onSwitch({ windows: on })}
        />
        {earlierTitle && (
          <Switch label="Earlier run" title={earlierTitle} on={earlier} onChange={(on) => onSwitch({ earlier: on })} />
        )}
      </div>
      {failure && dimensions === '2d' && (
        <Notice
          severity="warning"
          action={<IconButton icon="cross" label="Dismiss" onClick={() => setFailure(undefined)} />}
        >
          {failure}
        </Notice>
      )}
      <div class="map" style={{ '--shape': scene.bounds.height / scene.bounds.width }}>
        {dimensions === '3d' ? <Map3D {...map} onFailure={stayFlat} /> : <Map2D {...map} />}
        <div class="map-buttons" role="group" aria-label="Zoom and export">
          <IconButton icon="plus" label="Zoom in" onClick={() => controls.current?.zoom(ZOOM_STEP)} />
          <IconButton icon="minus" label="Zoom out" onClick={() => controls.current?.zoom(1 / ZOOM_STEP)} />
          <IconButton icon="fit" label="Fit the map" onClick={() => controls.current?.fit()} />
          <SavePicture onSave={save} />
        </div>
      </div>
      <Legend entries={legend} theme={theme} />
    </>
  );
}
