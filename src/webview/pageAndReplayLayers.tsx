import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Page } from '../protocol/messages';
import { useScrollMemory } from './hooks/useScrollMemory';
import { send } from './host';

interface PageLayerProps {
  page: Page;
  isCovered: boolean;
  children: ComponentChildren;
}

/** Stays as it is under a replay, and takes the focus back to where it was when the replay closes. */
export function PageLayer({ page, isCovered, children }: PageLayerProps): VNode {
  const layer = useRef<HTMLDivElement>(null);
  const lastFocused = useRef<HTMLElement | null>(null);
  useScrollMemory(layer, 'page', subjectOf(page));
  useLayoutEffect(() => {
    if (!isCovered) focusWithinPanel(lastFocused.current);
  }, [isCovered]);
  return (
    <div
      ref={layer}
      class="layer"
      inert={isCovered}
      onFocusIn={({ target }) => (lastFocused.current = target as HTMLElement)}
    >
      {children}
    </div>
  );
}

interface ReplayLayerProps {
  canGoBack: boolean;
  children: ComponentChildren;
}

export function ReplayLayer({ canGoBack, children }: ReplayLayerProps): VNode {
  const layer = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => focusWithinPanel(layer.current), []);
  useLayoutEffect(() => {
    const closeOnEscape = ({ key, defaultPrevented }: KeyboardEvent): void => {
      if (key === 'Escape' && canGoBack && !defaultPrevented) send({ type: 'closeReplay' });
    };
    window.addEventListener('keydown', closeOnEscape);
    return () => window.removeEventListener('keydown', closeOnEscape);
  }, [canGoBack]);
  return (
    <div ref={layer} class="layer" tabIndex={-1}>
      {children}
    </div>
  );
}

/** Never takes the focus from the code. */
function focusWithinPanel(element: HTMLElement | null): void {
  if (document.hasFocus()) element?.focus({ preventScroll: true });
}

function subjectOf(page: Page): string {
  if (page.kind === 'evaluation') return `${page.kind} ${page.report.solver.file}`;
  return 'solver' in page ? `${page.kind} ${page.solver}` : page.kind;
}
