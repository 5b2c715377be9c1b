import type { VNode } from 'preact';
import { Notice } from './parts/Notice';
import { useHostState } from './useHostState';

export function App(): VNode {
  const { status } = useHostState();
  return (
    <>
      {status.error && <Notice severity="error">{status.error}</Notice>}
      <div class="layers"></div>
    </>
  );
}
