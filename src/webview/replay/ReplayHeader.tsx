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
  call: number;
  status: PanelStatus;
  canGoBack: boolean;
}

export function ReplayHeader({ open: { replay, student }, call, status, canGoBack }: ReplayHeaderProps): VNode {
  const { seed, outcome } = replay.run;
  const back = canGoBack && <IconButton icon="back" label="Back" onClick={() => send({ type: 'closeReplay' })} />;
  return (
    <PageHeader
      title={student ? `${student}, seed ${seed}` : `Seed ${seed}`}
      detail={summariseRun(replay, student ? undefined : status.folder)}
      status={status}
      lead={back}
    >
      <OutcomeLabel outcome={outcome} />
      <PinButton seed={seed} pinnedSeeds={status.pinnedSeeds} />
      {replay.solver.language === 'c' && (
        <Button
          icon="bug"
          title="Stop the debugger at this call"
          onClick={() => send({ type: 'debugSeed', seed, call })}
        >
          Debug
        </Button>
      )}
    </PageHeader>
  );
}
