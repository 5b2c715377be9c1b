import type { VNode } from 'preact';
import type { OpenReplay, PanelStatus } from '../../protocol/messages';
import { send } from '../host';
import { Button, IconButton } from '../parts/controls';
import { OutcomeLabel } from '../parts/outcome';
import { PageHeader } from '../parts/PageHeader';
import { PinButton } from '../parts/PinButton';
import { summariseRun } from './describe';

interface ReplayHeaderProps {
  open: OpenReplay;
  status: PanelStatus;
  canGoBack: boolean;
}

export function ReplayHeader({ open: { replay, student }, status, canGoBack }: ReplayHeaderProps): VNode {
  const { seed, outcome } = replay.run;
  const back = canGoBack && <IconButton icon="back" label="Back" onClick={() => send({ type: 'closeReplay' })} />;
  return (
    <PageHeader
      title={student ? `${student}, seed ${seed}` : `Seed ${seed}`}
      detail={summariseRun(replay)}
      status={status}
      lead={back}
    >
      <OutcomeLabel outcome={outcome} />
      <PinButton seed={seed} pinnedSeeds={status.pinnedSeeds} />
      {replay.solver.language === 'c' && !student && (
        <Button icon="bug" title="Run this seed under a C debugger" onClick={() => send({ type: 'debugSeed', seed })}>
          Debug
        </Button>
      )}
    </PageHeader>
  );
}
