import type { ComponentChildren, VNode } from 'preact';
import type { PanelStatus } from '../../protocol/messages';
import { formatCount } from '../../words';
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

/** Progress and staleness take the place of the detail line, so that the page never moves as they come and go. */
export function PageHeader({ title, detail, status, lead, children }: PageHeaderProps): VNode {
  return (
    <header class="page-header">
      <div class="page-title">
        {lead}
        <h1 title={title}>{title}</h1>
        {children}
      </div>
      {status?.busy ? (
        <BusyLine busy={status.busy} />
      ) : status?.stale ? (
        <div class="status-line stale" role="status">
          <Icon name="clock" />
          <span>{status.stale === 'code' ? 'The code has' : 'The settings have'} changed since this was run.</span>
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
      <span class="busy-count">
        {progress?.phase === 'compiling' && 'compiling'}
        {running && `${formatCount(running.done)} of ${formatCount(running.total)}`}
        {running && running.failed > 0 && `, ${formatCount(running.failed)} failed`}
      </span>
      <Button look="link" onClick={() => send({ type: 'cancel' })}>
        Cancel
      </Button>
      <div class="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
        <div style={running && { width: `${percent}%` }} />
      </div>
    </div>
  );
}
