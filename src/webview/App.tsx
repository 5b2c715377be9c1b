import type { VNode } from 'preact';
import type { Page, PanelStatus } from '../protocol/messages';
import { CompetitionView } from './competition/CompetitionView';
import { DesignView } from './design/DesignView';
import { EvaluationView } from './evaluation/EvaluationView';
import { useHostState } from './hooks/useHostState';
import { send } from './host';
import { PageLayer, ReplayLayer } from './pageAndReplayLayers';
import { ChecklistView } from './pages/ChecklistView';
import { ClassView } from './pages/ClassView';
import { CrossCheckView } from './pages/CrossCheckView';
import { EmptyView } from './pages/EmptyView';
import { FailureHuntView } from './pages/FailureHuntView';
import { TerrainsView } from './pages/TerrainsView';
import { IconButton } from './parts/controls';
import { Notice } from './parts/Notice';
import { ReplayView } from './replay/ReplayView';

export function App(): VNode {
  const { page, open, status } = useHostState();
  const canGoBack = page !== undefined && page.kind !== 'empty';
  const dismiss = <IconButton icon="cross" label="Dismiss" onClick={() => send({ type: 'dismissError' })} />;
  return (
    <>
      {status.error && (
        <Notice severity="error" action={dismiss}>
          {status.error}
        </Notice>
      )}
      <main class={status.outdated ? 'layers is-outdated' : 'layers'}>
        {page && (
          <PageLayer page={page} isCovered={open !== undefined}>
            <PageView page={page} status={status} />
          </PageLayer>
        )}
        {open && (
          <ReplayLayer canGoBack={canGoBack}>
            <ReplayView open={open} status={status} canGoBack={canGoBack} />
          </ReplayLayer>
        )}
      </main>
    </>
  );
}

function PageView({ page, status }: { page: Page; status: PanelStatus }): VNode {
  switch (page.kind) {
    case 'empty':
      return <EmptyView status={status} />;
    case 'evaluation':
      return <EvaluationView page={page} status={status} />;
    case 'hunt':
      return <FailureHuntView {...page} status={status} />;
    case 'terrains':
      return <TerrainsView {...page} status={status} />;
    case 'crossCheck':
      return <CrossCheckView {...page} status={status} />;
    case 'checklist':
      return <ChecklistView {...page} status={status} />;
    case 'class':
      return <ClassView {...page} status={status} />;
    case 'competition':
      return <CompetitionView page={page} status={status} />;
    case 'design':
      return <DesignView page={page} status={status} />;
  }
}
