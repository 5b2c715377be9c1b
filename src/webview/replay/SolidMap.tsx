import type { VNode } from 'preact';
import { useImperativeHandle, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../userError';
import type { Diorama } from '../three/diorama';
import { describeMap } from './describe';
import { type MapControls, type MapProps, wheelFactor, wheelZooms } from './mapControls';
import { useSize } from './useSize';

interface SolidMapProps extends MapProps {
  onFailure(reason: string): void;
}

/** The map in 3D. three.js is large, so it is loaded only now, and only where there is WebGL to draw with. */
export function SolidMap({ scene, moment, theme, controls, onFailure }: SolidMapProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const marks = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const [diorama, setDiorama] = useState<Diorama>();
  const fail = useRef(onFailure);
  fail.current = onFailure;

  useLayoutEffect(() => {
    const context = canvas.current!.getContext('webgl2', { antialias: true });
    if (!context) return fail.current('3D needs WebGL, which this editor does not have here. The map stays in 2D.');
    const left = new AbortController();
    const { signal } = left;
    const lost = (): void => fail.current('The graphics driver stopped drawing in 3D, so the map is back in 2D.');
    canvas.current!.addEventListener('webglcontextlost', lost, { signal });
    import('../three/diorama')
      .then(({ Diorama }) => {
        if (signal.aborted) return;
        const made = new Diorama(context, marks.current!);
        signal.addEventListener('abort', () => made.dispose());
        setDiorama(made);
      })
      .catch(
        (error) => signal.aborted || fail.current(`3D could not start (${messageOf(error)}). The map stays in 2D.`),
      );
    return () => {
      left.abort();
      context.getExtension('WEBGL_lose_context')?.loseContext();
    };
  }, []);

  useLayoutEffect(() => size && diorama?.show({ scene, moment, theme, size }), [diorama, scene, moment, theme, size]);
  useImperativeHandle<MapControls | null, Diorama | null>(controls, () => diorama ?? null, [diorama]);

  const onWheel = (event: WheelEvent): void => {
    event.stopPropagation();
    if (!diorama || !wheelZooms(event, diorama.canZoomOut)) return;
    event.preventDefault();
    diorama.zoom(wheelFactor(event));
  };
  return (
    <div class="solid-map" onWheelCapture={onWheel}>
      <canvas
        ref={canvas}
        class="movable"
        role="img"
        aria-label={`3D map ${describeMap(scene, moment)}`}
        aria-busy={!diorama}
        data-call={diorama && moment.call}
      />
      <canvas ref={marks} aria-hidden="true" />
    </div>
  );
}
