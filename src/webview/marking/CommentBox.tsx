import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { send } from '../host';

const PAUSE_MS = 400;

/** Saves after each pause in typing, since the panel can be closed at any moment. */
export function CommentBox({ id, saved }: { id: string; saved: string }): VNode {
  const [typed, setTyped] = useState<string>();
  const unsent = useRef<{ comment: string; timer: number }>(undefined);
  function flush(): void {
    if (!unsent.current) return;
    window.clearTimeout(unsent.current.timer);
    send({ type: 'setComment', id, comment: unsent.current.comment });
    unsent.current = undefined;
  }
  function type(comment: string): void {
    setTyped(comment);
    window.clearTimeout(unsent.current?.timer);
    unsent.current = { comment, timer: window.setTimeout(flush, PAUSE_MS) };
  }
  useLayoutEffect(() => flush, []);
  return (
    <textarea
      class="text-input marking-comment"
      aria-label="Comment"
      placeholder="A comment for the student’s feedback page"
      rows={2}
      value={typed ?? saved}
      onInput={({ currentTarget }) => type(currentTarget.value)}
      onBlur={flush}
    />
  );
}
