import type { RefObject } from 'preact';
import type { Theme } from '../../picture/colors';
import type { Figure, Measure } from '../../picture/figure';
import type { ReplayPosition, MapScene } from '../../picture/mapScene';
import type { CanvasPen } from './canvasPen';

/** What the toolbar and the keyboard can ask of the map, in 2D or in 3D. */
export interface MapControls {
  zoom(factor: number): void;
  fit(): void;
  /** Pans or orbits by one step. Each direction is -1, 0 or 1. */
  nudge(right: number, down: number): void;
  /** What is on show, laid out for a report. */
  figure(measure: Measure): Figure<CanvasPen>;
}

export interface MapProps {
  scene: MapScene;
  moment: ReplayPosition;
  theme: Theme;
  controls: RefObject<MapControls | null>;
}

export const ZOOM_STEP = 1.6;

export function wheelFactor({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const pixels = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY : 30 * deltaY;
  // A pinch on a touchpad comes as a wheel with the control key, in much smaller steps.
  return ZOOM_STEP ** -Math.max(-1, Math.min(1, pixels / (ctrlKey ? 40 : 160)));
}
