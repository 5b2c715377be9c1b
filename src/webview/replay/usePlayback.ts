import { useCallback, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { callOfFailure } from '../../picture/closeUp';
import { clamp } from '../../picture/geometry';
import type { OpenReplay } from '../../protocol/messages';
import { onHostMessage, send } from '../host';

/** Calls a second. `rising` starts slowly and speeds up, so that both 14 calls and 40,000 are worth watching. */
export type Speed = 'rising' | number;

export interface Playback {
  call: number;
  /** Follows `call`, but changes only a few times a second while playing. */
  readableCall: number;
  /** Where the replay stood still when it opened. Missing for one that began to play. */
  openingCall?: number;
  lastCall: number;
  playing: boolean;
  /** Both of these pause. */
  seek(call: number): void;
  step(calls: number): void;
  toggle(): void;
}

interface Position {
  open: OpenReplay;
  call: number;
  playing: boolean;
  /** The host is not told of its own move, which it would take for the user's if it had moved on since. */
  isFromHost?: boolean;
}

const FIRST_SPEED = 5;
const SECONDS_TO_DOUBLE = 1.3;
const READABLE_MS = 150;

export function usePlayback(open: OpenReplay, speed: Speed): Playback {
  const lastCall = open.replay.trace.length;
  const start = useMemo(() => startOf(open), [open]);
  const [moved, setMoved] = useState(start);
  const position = moved.open === open ? moved : start;
  const move = (change: (from: Position) => Partial<Position>): void =>
    setMoved((before) => {
      const from = before.open === open ? before : start;
      const { call, playing, isFromHost } = { ...from, isFromHost: false, ...change(from) };
      return { open, call: clamp(call, 0, lastCall), playing: playing && call < lastCall, isFromHost };
    });

  useLayoutEffect(() => {
    if (!position.playing) return undefined;
    return play(speed, (calls) => move((from) => ({ call: from.playing ? from.call + calls : from.call })));
  }, [open, position.playing, speed]);

  const seek = useCallback((call: number): void => move(() => ({ call, playing: false })), [open]);
  const follow = (call: number): void => move(() => ({ call, playing: false, isFromHost: true }));
  useLayoutEffect(() => onHostMessage((message) => message.type === 'seek' && follow(message.call)), [open]);
  const readableCall = useReadableCall(position);
  useLayoutEffect(() => {
    if (!position.isFromHost) send({ type: 'stepped', call: readableCall });
  }, [open, readableCall]);

  return {
    call: position.call,
    readableCall,
    openingCall: start.playing ? undefined : start.call,
    playing: position.playing,
    lastCall,
    seek,
    step: (calls) => move((from) => ({ call: from.call + calls, playing: false })),
    // A replay that opened on its failure has little left to play, so it starts again as one at its end does.
    toggle: () =>
      move((from) => {
        const isAtEnd = from.call === lastCall || (from === start && from.call === callOfFailure(open.replay));
        return { playing: !from.playing, call: isAtEnd ? 0 : from.call };
      }),
  };
}

/** The host remembers each call that is reported to it, and asks for the last when a hidden panel comes back. */
function startOf(open: OpenReplay): Position {
  const lastCall = open.replay.trace.length;
  const call = open.call ?? callOfFailure(open.replay);
  if (call !== undefined) return { open, call: clamp(call, 0, lastCall), playing: false };
  const playing = lastCall > 1 && !matchMedia('(prefers-reduced-motion: reduce)').matches;
  return { open, call: playing ? 1 : lastCall, playing };
}

/** Returns the function that stops it. */
function play(speed: Speed, advance: (calls: number) => void): () => void {
  let frame = requestAnimationFrame(tick);
  let before: number | undefined;
  let elapsed = 0;
  let owed = 0;
  function tick(now: number): void {
    // No frames come while the panel is covered, and that time must not count.
    const seconds = Math.min(0.25, (now - (before ?? now)) / 1000);
    before = now;
    elapsed += seconds;
    owed += seconds * (speed === 'rising' ? FIRST_SPEED * 2 ** (elapsed / SECONDS_TO_DOUBLE) : speed);
    if (owed >= 1) advance(Math.floor(owed));
    owed %= 1;
    frame = requestAnimationFrame(tick);
  }
  return () => cancelAnimationFrame(frame);
}

function useReadableCall({ open, call, playing }: Position): number {
  const shown = useRef({ open, call, since: 0 });
  const now = performance.now();
  const isDue = call !== shown.current.call && now - shown.current.since >= READABLE_MS;
  if (isDue || !playing || open !== shown.current.open) shown.current = { open, call, since: now };
  return shown.current.call;
}
