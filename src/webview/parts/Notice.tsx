import type { ComponentChildren, VNode } from 'preact';
import type { Severity } from '../../diagnosis/finding';
import { Icon } from './Icon';

interface NoticeProps {
  severity: Severity;
  children: ComponentChildren;
  action?: ComponentChildren;
}

export function Notice({ severity, children, action }: NoticeProps): VNode {
  return (
    <div class={`notice ${severity}`} role={severity === 'error' ? 'alert' : 'note'}>
      <Icon name={severity} />
      <p>{children}</p>
      {action}
    </div>
  );
}
