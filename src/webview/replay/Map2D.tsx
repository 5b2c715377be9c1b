import type { VNode } from 'preact';
import { useImperativeHandle, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { insideAxes } from '../../picture/axes';
import { drawMap } from '../../picture/drawMap';
import { mapFigure } from '../../picture/figure';
import { contains } from '../../picture/geometry';
import { drawnAt } from '../../picture/route';
import type { MapScene } from '../../picture/mapScene';
import { type Camera, Viewport, WHOLE_MAP } from '../../picture/viewport';
import type { Point } from '../../terrain/landscape';
import { useSavedState } from '../host';
import { CanvasPen } from '../canvas/canvasPen';
import { describeMap } from './describe';
import { type MapProps, wheelFactor, wheelZooms, ZOOM_STEP } from '../canvas/mapControls';
import { PointerHeight } from './PointerHeight';
import { usePaintedTerrain } from './usePaintedTerrain';
import { useSize } from './useSize';

const FOLLOW_AFTER_MS = 120;
const NUDGE_PIXELS = 60;

export function Map2D({ scene, moment, theme, controls }: MapProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const [camera, setCamera] = useCamera(scene);
  const [pointer, setPointer] = useState<Point>();
  const dragged = useRef<Point | undefined>(undefined);
  const viewport = useMemo(
    () => size && new Viewport(scene.bounds, insideAxes({ left: 0, top: 0, ...size }), camera),
    [scene, size, camera],
  );
  const ground = usePaintedTerrain(scene.relief, viewport);

  useLayoutEffect(() => {
    if (size && viewport) drawMap(new CanvasPen(canvas.current!, size), { scene, moment, viewport, ground, theme });
  }, [moment, viewport, ground, theme]);

  // A zoomed map follows the run, but not one that races about.
  useLayoutEffect(() => {
    const current = moment.call > 0 && drawnAt(scene.route, moment.call);
    if (!current || !viewport || contains(viewport.visibleCells, current)) return undefined;
    const timer = setTimeout(() => setCamera({ ...viewport.camera, center: current }), FOLLOW_AFTER_MS);
    return () => clearTimeout(timer);
  }, [moment.call]);

  useImperativeHandle(controls, () => ({
    zoom: (factor) =>
      viewport && setCamera({ zoom: viewport.camera.zoom * factor, center: focusOf(scene, moment.call, viewport) }),
    fit: () => setCamera(WHOLE_MAP),
    nudge: (right, down) => viewport && setCamera(viewport.panned(-right * NUDGE_PIXELS, -down * NUDGE_PIXELS)),
    figure: (measure) => mapFigure(scene, moment, measure, viewport),
  }));

  const zoomed = viewport !== undefined && viewport.camera.zoom > 1;
  const origin = viewport?.toPixel({ x: 0, y: 0 });
  const zoomAt = (event: MouseEvent, factor: number): void => {
    event.preventDefault();
    if (viewport) setCamera(viewport.zoomed(factor, pixelOf(event)));
  };
  return (
    <>
      <canvas
        ref={canvas}
        class={zoomed ? 'movable' : 'pointable'}
        role="img"
        aria-label={`Map ${describeMap(scene, moment)}`}
        data-call={viewport && moment.call}
        data-scale={viewport?.scale}
        data-origin={origin && `${origin.x},${origin.y}`}
        onWheel={(event) => wheelZooms(event, zoomed) && zoomAt(event, wheelFactor(event))}
        onDblClick={(event) => zoomAt(event, ZOOM_STEP ** 2)}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          dragged.current = pixelOf(event);
        }}
        onPointerMove={(event) => {
          const [from, to] = [dragged.current, pixelOf(event)];
          setPointer(to);
          if (!from || !zoomed) return;
          dragged.current = to;
          setCamera(viewport.panned(to.x - from.x, to.y - from.y));
        }}
        onLostPointerCapture={() => (dragged.current = undefined)}
        onPointerLeave={() => setPointer(undefined)}
      />
      {pointer && size && viewport && contains(viewport.frame, pointer) && (
        <PointerHeight scene={scene} moment={moment} cell={viewport.toCell(pointer)} pointer={pointer} room={size} />
      )}
    </>
  );
}

function pixelOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** The buttons zoom in on the current call, while it is in sight. */
function focusOf(scene: MapScene, call: number, viewport: Viewport): Point {
  const current = call > 0 && drawnAt(scene.route, call);
  return current && contains(viewport.visibleCells, current) ? current : viewport.camera.center;
}

/** The camera belongs to a landscape, so another run on the same one keeps it. */
function useCamera({ landscapeKey }: MapScene): [Camera, (camera: Camera) => void] {
  const [saved, setSaved] = useSavedState('replay.camera', { landscapeKey, camera: WHOLE_MAP });
  return [
    saved.landscapeKey === landscapeKey ? saved.camera : WHOLE_MAP,
    (camera) => setSaved({ landscapeKey, camera }),
  ];
}
