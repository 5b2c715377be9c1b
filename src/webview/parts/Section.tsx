import type { ComponentChildren, VNode } from 'preact';

interface SectionProps {
  title: string;
  /** Stands at the end of the heading's line. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Section({ title, aside, children }: SectionProps): VNode {
  return (
    <section class="section" aria-label={title}>
      <div class="section-heading">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}
