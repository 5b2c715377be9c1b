import type { ComponentChildren, VNode } from 'preact';

export interface Figure {
  label: string;
  value: string;
  /** Explains the figure, on hover. */
  title?: string;
}

interface FiguresProps {
  headline: Figure;
  others?: Figure[];
}

/** A page's main number in large type, with those that qualify it. */
export function Figures({ headline, others }: FiguresProps): VNode {
  return (
    <div class="figures">
      <dl class="headline">{entry(headline)}</dl>
      {others && <dl>{others.map(entry)}</dl>}
    </div>
  );
}

function entry({ label, value, title }: Figure): ComponentChildren {
  return (
    <div key={label} title={title}>
      <dt>{label}</dt>
      <dd>{value}</dd>
    </div>
  );
}
