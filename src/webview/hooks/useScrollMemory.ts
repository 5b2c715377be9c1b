import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { readSaved, save } from '../host';

/** Keeps an element's scroll position under `key`. Another `subject` starts at the top, and takes the key over. */
export function useScrollMemory(ref: RefObject<HTMLElement | null>, key: string, subject: string = ''): void {
  useLayoutEffect(() => {
    const element = ref.current!;
    const saved = readSaved(`${key}.scroll`, { subject, top: 0 });
    const remember = (): void => save(`${key}.scroll`, { subject, top: element.scrollTop });
    // By the next frame, the parts that measure themselves have their full height.
    const frame = requestAnimationFrame(() => {
      element.scrollTop = saved.subject === subject ? saved.top : 0;
      element.addEventListener('scroll', remember);
    });
    return () => {
      cancelAnimationFrame(frame);
      element.removeEventListener('scroll', remember);
    };
  }, [ref, key, subject]);
}
