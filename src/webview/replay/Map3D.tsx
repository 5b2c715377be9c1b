import type { VNode } from 'preact';
import { useImperativeHandle, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../userError';
import type { Scene3D } from '../three/scene3D';
import { describeMap } from './describe';
import { type MapControls, type MapProps, wheelFactor } from '../canvas/mapControls';
import { useSize } from '../hooks/useSize';
import { PartialPathNote } from './PartialPathNote';

interface Map3DProps extends MapProps {
  onFailure(reason: string): void;
}

/** The map in 3D. three.js is large, so it is loaded only now, and only where there is WebGL to draw with. */
export function Map3D({ scene, moment, theme, controls, onFailure }: Map3DProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const marks = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const [scene3D, setScene3D] = useState<Scene3D>();
  const fail = useRef(onFailure);
  fail.current = onFailure;

  useLayoutEffect(() => {
    const context = canvas.current!.getContext('webgl2', { antialias: true });
    if (!context) return fail.current('3D needs WebGL, which this editor does not have here. The map stays in 2D.');
    const left = new AbortController();
    const { signal } = left;
    const lost = (): void => fail.current('The graphics driver stopped drawing in 3D, so the map is back in 2D.');
    canvas.current!.addEventListener('webglcontextlost', lost, { signal });
    import('../three/scene3D')
      .then(({ Scene3D }) => {
        if (signal.aborted) return;
        const made = new Scene3D(context, marks.current!);
        signal.addEventListener('abort', () => made.dispose());
        setScene3D(made);
      })
      .catch(
        (error) => signal.aborted || fail.current(`3D could not start (${messageOf(error)}). The map stays in 2D.`),
      );
    return () => {
      left.abort();
      context.getExtension('WEBGL_lose_context')?.loseContext();
    };
  }, []);

  useLayoutEffect(() => size && scene3D?.show({ scene, moment, theme, size }), [scene3D, scene, moment, theme, size]);
  useImperativeHandle<MapControls | null, Scene3D | null>(controls, () => scene3D ?? null, [scene3D]);

  const onWheel = (event: WheelEvent): void => {
    event.stopPropagation();
    event.preventDefault();
    scene3D?.zoom(wheelFactor(event));
  };
  return (
    <div class="solid-map" onWheelCapture={onWheel}>
      <canvas
        ref={canvas}
        class="movable"
        role="img"
        aria-label={`3D map ${describeMap(scene, moment)}`}
        aria-busy={!scene3D}
        data-call={scene3D && moment.call}
      />
      <canvas ref={marks} aria-hidden="true" />
      <PartialPathNote scene={scene} moment={moment} cells={scene.bounds} />
    </div>
  );
}
