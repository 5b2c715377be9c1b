import type { VNode } from 'preact';
import { send } from '../host';
import { Button } from './controls';

export function EvaluateButton({ look }: { look?: 'primary' }): VNode {
  return (
    <Button look={look} icon="play" title="Evaluate the solver" onClick={() => send({ type: 'evaluate' })}>
      Evaluate
    </Button>
  );
}
