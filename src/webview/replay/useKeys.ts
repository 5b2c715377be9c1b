import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type MapControls, ZOOM_STEP } from '../canvas/mapControls';
import type { Playback } from './usePlayback';

export const KEY_HELP = [
  ['Space', 'play or pause'],
  ['← →', 'step'],
  ['Home End', 'start or end'],
  ['F', 'fog'],
  ['+ − 0', 'zoom, or whole map'],
  ['Shift+arrows', 'move the map'],
];

const DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The keys work wherever the focus is in the panel, except in a control that has its own use for them. */
export function useKeys(playback: Playback, controls: RefObject<MapControls | null>, toggleFog: () => void): void {
  const actionFor = ({ key, shiftKey }: KeyboardEvent): (() => void) | undefined => {
    if (shiftKey && key in DIRECTIONS) return () => controls.current?.nudge(...DIRECTIONS[key]);
    return {
      ' ': playback.toggle,
      arrowleft: () => playback.step(-1),
      arrowright: () => playback.step(1),
      home: () => playback.seek(0),
      end: () => playback.seek(playback.lastCall),
      f: toggleFog,
      '+': () => controls.current?.zoom(ZOOM_STEP),
      '=': () => controls.current?.zoom(ZOOM_STEP),
      '-': () => controls.current?.zoom(1 / ZOOM_STEP),
      '0': () => controls.current?.fit(),
    }[key.toLowerCase()];
  };
  const latest = useRef(actionFor);
  latest.current = actionFor;

  useLayoutEffect(() => {
    const press = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
      const action = latest.current(event);
      if (!action) return;
      event.preventDefault();
      action();
    };
    window.addEventListener('keydown', press);
    return () => window.removeEventListener('keydown', press);
  }, []);
}

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  return (
    target.matches('select, input:not([type=range]), .view-numbers') ||
    (key === ' ' && target.matches('button, summary'))
  );
}
