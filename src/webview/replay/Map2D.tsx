import type { VNode } from 'preact';
import { useImperativeHandle, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { insideAxes } from '../../picture/axes';
import { closeUp } from '../../picture/closeUp';
import { drawMap } from '../../picture/drawMap';
import { mapFigure } from '../../picture/figure';
import { contains } from '../../picture/geometry';
import type { MapScene } from '../../picture/mapScene';
import { drawnAt } from '../../picture/route';
import { type Camera, Viewport, WHOLE_MAP } from '../../picture/viewport';
import type { Point } from '../../terrain/landscape';
import { CanvasPen } from '../canvas/canvasPen';
import { type MapProps, wheelFactor, ZOOM_STEP } from '../canvas/mapControls';
import { useSize } from '../hooks/useSize';
import { useFontScale } from '../hooks/useTheme';
import { describeMap } from './describe';
import { PartialPathNote } from './PartialPathNote';
import { PointerHeight } from './PointerHeight';
import { usePaintedTerrain } from './usePaintedTerrain';

/** A close-up names its call and not its cells, so that it is framed again when the panel changes size. */
export type Framing = Camera | { closeUpAt: number };

interface Map2DProps extends MapProps {
  framing: Framing;
  onFrame(framing: Framing): void;
}

const FOLLOW_AFTER_MS = 120;
const NUDGE_PIXELS = 60;

export function Map2D({ scene, moment, theme, controls, framing, onFrame }: Map2DProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const room = useSize(canvas);
  // The whole picture is magnified with the font, so that its labels and marks grow together.
  const magnify = Math.max(1, useFontScale());
  const size = useMemo(() => room && { width: room.width / magnify, height: room.height / magnify }, [room, magnify]);
  const [pointer, setPointer] = useState<Point>();
  const dragged = useRef<Point | undefined>(undefined);
  const viewport = useMemo(() => {
    if (!size) return undefined;
    const area = insideAxes({ left: 0, top: 0, ...size });
    return new Viewport(scene.bounds, area, 'zoom' in framing ? framing : closeUp(scene, framing.closeUpAt, area));
  }, [scene, size, framing]);
  const ground = usePaintedTerrain(scene.relief, viewport);

  useLayoutEffect(() => {
    if (!size || !viewport) return;
    const pen = new CanvasPen(canvas.current!, size, magnify * devicePixelRatio);
    drawMap(pen, { scene, moment, viewport, ground, theme });
  }, [moment, viewport, ground, theme]);

  // A zoomed map follows the run, unless that moves too quickly.
  useLayoutEffect(() => {
    const current = moment.call > 0 && drawnAt(scene.route, moment.call);
    if (!current || !viewport || contains(viewport.visibleCells, current)) return undefined;
    const next = 'zoom' in framing ? { ...viewport.camera, center: current } : { closeUpAt: moment.call };
    const timer = setTimeout(() => onFrame(next), FOLLOW_AFTER_MS);
    return () => clearTimeout(timer);
  }, [moment.call]);

  useLayoutEffect(() => {
    const marked = moment.mark && scene.place(moment.mark.point);
    if (marked && viewport && !contains(viewport.visibleCells, marked)) onFrame(WHOLE_MAP);
  }, [moment.mark]);

  useImperativeHandle(controls, () => ({
    zoom: (factor) =>
      viewport && onFrame({ zoom: viewport.camera.zoom * factor, center: focusOf(scene, moment.call, viewport) }),
    fit: () => onFrame(WHOLE_MAP),
    nudge: (right, down) => viewport && onFrame(viewport.panned(-right * NUDGE_PIXELS, -down * NUDGE_PIXELS)),
    figure: (measure) => mapFigure(scene, moment, measure, viewport),
  }));

  const zoomed = viewport !== undefined && viewport.camera.zoom > 1;
  const origin = viewport?.toPixel({ x: 0, y: 0 });
  const pixelOf = (event: MouseEvent): Point => {
    const { left, top } = canvas.current!.getBoundingClientRect();
    return { x: (event.clientX - left) / magnify, y: (event.clientY - top) / magnify };
  };
  const zoomAt = (event: MouseEvent, factor: number): void => {
    event.preventDefault();
    if (viewport) onFrame(viewport.zoomed(factor, pixelOf(event)));
  };
  return (
    <>
      <canvas
        ref={canvas}
        class={zoomed ? 'movable' : 'pointable'}
        role="img"
        aria-label={`Map ${describeMap(scene, moment)}`}
        data-call={viewport && moment.call}
        data-scale={viewport && magnify * viewport.scale}
        data-origin={origin && `${magnify * origin.x},${magnify * origin.y}`}
        onWheel={(event) => zoomAt(event, wheelFactor(event))}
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
          onFrame(viewport.panned(to.x - from.x, to.y - from.y));
        }}
        onLostPointerCapture={() => (dragged.current = undefined)}
        onPointerLeave={() => setPointer(undefined)}
      />
      {viewport && <PartialPathNote scene={scene} moment={moment} cells={viewport.visibleCells} />}
      {pointer && size && viewport && contains(viewport.frame, pointer) && (
        <PointerHeight scene={scene} moment={moment} cell={viewport.toCell(pointer)} pointer={pointer} room={size} />
      )}
    </>
  );
}

/** The buttons zoom in on the current call, while it is visible. */
function focusOf(scene: MapScene, call: number, viewport: Viewport): Point {
  const current = call > 0 && drawnAt(scene.route, call);
  return current && contains(viewport.visibleCells, current) ? current : viewport.camera.center;
}
