import type { VNode } from 'preact';
import type { PanelStatus } from '../../protocol/messages';
import { EvaluateButton } from '../parts/EvaluateButton';
import { BusyLine } from '../parts/PageHeader';

export function EmptyView({ status: { busy } }: { status: PanelStatus }): VNode {
  return (
    <div class="empty">
      <svg viewBox="0 0 240 130" aria-hidden="true">
        <path class="far" d="M2 126l44-58l16 14l22-20l46 64zM150 126l42-66l46 66z" />
        <path class="near" d="M34 126l42-48h20l38-52l28 44l12-6l40 62z" />
        <path class="trail" d="M84 122l40-14l-12-16l34-16l-16-18l4-30" />
        <path class="summit" d="M134 26V3l18 6l-18 6" />
      </svg>
      <h1>The Mountain</h1>
      <p class="muted">Evaluate your solver to see its score, and to watch the path that it takes on each seed.</p>
      <div class="empty-action">{busy ? <BusyLine busy={busy} /> : <EvaluateButton look="primary" />}</div>
      {!busy && (
        <p class="footnote">
          No solver yet? Press F1 and choose <strong>Mountain: Get Started</strong>.
        </p>
      )}
    </div>
  );
}
