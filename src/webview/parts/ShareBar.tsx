import type { VNode } from 'preact';

interface ShareBarProps {
  /** The part that is drawn solid, then the part that is drawn hatched, out of `whole`. */
  solid: number;
  hatched: number;
  whole: number;
  hatchedTone?: 'bad' | 'neutral';
}

/** Decoration for figures that stand beside it. A part that is not zero always shows. */
export function ShareBar({ solid, hatched, whole, hatchedTone = 'bad' }: ShareBarProps): VNode {
  const rest = whole - solid - hatched;
  const grow = (part: number): { flexGrow: number } => ({ flexGrow: (1000 * part) / whole });
  return (
    <div class="share-bar" aria-hidden="true">
      {solid > 0 && <div class="solid good" style={grow(solid)} />}
      {hatched > 0 && <div class={`hatched ${hatchedTone}`} style={grow(hatched)} />}
      {rest > whole * 1e-9 && <div class="rest" style={grow(rest)} />}
    </div>
  );
}
