import { useLayoutEffect, useState } from 'preact/hooks';
import type { HostMessage, OpenReplay, Page, PanelStatus } from '../../protocol/messages';
import { onHostMessage, send } from '../host';

interface HostState {
  /** Missing until the host has answered, so that a panel that comes back doesn't flash its empty page. */
  page?: Page;
  open?: OpenReplay;
  status: PanelStatus;
}

/** What the host has last said. */
export function useHostState(): HostState {
  const [state, setState] = useState<HostState>({ status: { evaluateOnSave: false, pinnedSeeds: [] } });
  useLayoutEffect(() => {
    const stop = onHostMessage((message) => setState((before) => apply(before, message)));
    send({ type: 'ready' });
    return stop;
  }, []);
  return state;
}

function apply(state: HostState, message: HostMessage): HostState {
  switch (message.type) {
    case 'page':
      return { ...state, page: message.page };
    case 'replay':
      return { ...state, open: message.open };
    case 'status':
      return { ...state, status: message.status };
    default:
      return state;
  }
}
