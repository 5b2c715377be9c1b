import type { ComponentChildren, VNode } from 'preact';
import { Icon } from './Icon';

interface VerdictProps {
  severity: 'success' | 'warning' | 'error';
  title: string;
  children: ComponentChildren;
}

/** Opens a page whose result is a few words and not a number. */
export function Verdict({ severity, title, children }: VerdictProps): VNode {
  return (
    <section class={`verdict ${severity}`} aria-label="Verdict">
      <Icon name={severity} />
      <h2>{title}</h2>
      <p class="muted">{children}</p>
    </section>
  );
}
