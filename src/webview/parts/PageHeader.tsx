import type { ComponentChildren, VNode } from 'preact';
import type { PanelStatus } from '../../protocol/messages';
import { describeProgress } from '../../protocol/progress';
import { send } from '../host';
import { Button } from './controls';
import { Icon } from './Icon';

interface PageHeaderProps {
  title: string;
  /** What was run, in a few words. */
  detail: string;
  status?: PanelStatus;
  /** Stands before the title, such as a back button. */
  lead?: ComponentChildren;
  /** The page's actions. */
  children?: ComponentChildren;
}

/** Progress and the outdated notice take the place of the detail line, so that the page never moves as they come and go. */
export function PageHeader({ title, detail, status, lead, children }: PageHeaderProps): VNode {
  return (
    <header class="page-header">
      <div class="page-title">
        {lead}
        <h1 title={title}>{title}</h1>
        <span class="page-folder" title={status?.folder && `The solver is in ${status.folder}`}>
          {status?.folder}
        </span>
        {children}
      </div>
      {status?.busy ? (
        <BusyLine busy={status.busy} />
      ) : status?.outdated ? (
        <div class="status-line outdated" role="status">
          <Icon name="clock" />
          <span>Outdated: {status.outdated === 'code' ? 'the code has' : 'the settings have'} changed.</span>
        </div>
      ) : (
        <div class="status-line" title={detail}>
          <span>{detail}</span>
        </div>
      )}
    </header>
  );
}

export function BusyLine({ busy: { label, progress } }: { busy: NonNullable<PanelStatus['busy']> }): VNode {
  const running = progress?.phase === 'running' && progress.total > 0 ? progress : undefined;
  const percent = running && Math.floor((100 * running.done) / running.total);
  return (
    <div class="status-line busy">
      <span role="status">{label}</span>
      <span class="busy-count">{describeProgress(progress)} </span>
      <Button look="link" onClick={() => send({ type: 'cancel' })}>
        Cancel
      </Button>
      <div class="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
        <div style={running && { width: `${percent}%` }} />
      </div>
    </div>
  );
}
