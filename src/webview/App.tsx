import type { VNode } from 'preact';
import type { Page, PanelStatus } from '../protocol/messages';
import { EvaluationView } from './evaluation/EvaluationView';
import { useHostState } from './hooks/useHostState';
import { send } from './host';
import { PageLayer, ReplayLayer } from './layers';
import { EmptyView } from './pages/EmptyView';
import { IconButton } from './parts/controls';
import { Notice } from './parts/Notice';

export function App(): VNode {
  const { page, open, status } = useHostState();
  const dismiss = <IconButton icon="cross" label="Dismiss" onClick={() => send({ type: 'dismissError' })} />;
  return (
    <>
      {status.error && (
        <Notice severity="error" action={dismiss}>
          {status.error}
        </Notice>
      )}
      <main class={status.stale ? 'layers is-stale' : 'layers'}>
        {page && (
          <PageLayer page={page} isCovered={open !== undefined}>
            <PageView page={page} status={status} />
          </PageLayer>
        )}
        {open && <ReplayLayer seed={open.replay.run.seed}>{null}</ReplayLayer>}
      </main>
    </>
  );
}

function PageView({ page, status }: { page: Page; status: PanelStatus }): VNode {
  switch (page.kind) {
    case 'evaluation':
      return <EvaluationView page={page} status={status} />;
    default:
      return <EmptyView status={status} />;
  }
}
