import { useCallback, useState } from 'preact/hooks';
import type { HostMessage, PanelMessage } from '../protocol/messages';

type SavedState = Record<string, unknown>;

declare function acquireVsCodeApi(): {
  postMessage(message: PanelMessage): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const editor = acquireVsCodeApi();

export function send(message: PanelMessage): void {
  editor.postMessage(message);
}

export function openReplay(seed: number, call?: number): void {
  send(call === undefined ? { type: 'openReplay', seed } : { type: 'openReplay', seed, call });
}

/** Returns the function that stops listening. */
export function onHostMessage(listener: (message: HostMessage) => void): () => void {
  const receive = (event: MessageEvent<HostMessage>): void => listener(event.data);
  window.addEventListener('message', receive);
  return () => window.removeEventListener('message', receive);
}

export function readSaved<T>(key: string, initial: T): T {
  return (editor.getState()?.[key] as T | undefined) ?? initial;
}

export function save(key: string, value: unknown): void {
  editor.setState({ ...editor.getState(), [key]: value });
}

/** As `useState`, but the value outlives the component, a hidden panel and a reload. It must be plain JSON. */
export function useSavedState<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState(() => readSaved(key, initial));
  const update = useCallback(
    (next: T) => {
      save(key, next);
      setValue(next);
    },
    [key],
  );
  return [value, update];
}
