import type { VNode } from 'preact';
import type { Replay } from '../../evaluation/report';
import { send } from '../host';
import { Button } from '../parts/controls';

/** The line that made a call, and the lines that called it. */
export function CallStack({ replay, call }: { replay: Replay; call: number }): VNode {
  const stack = (call > 0 && replay.stacks[replay.stackIds[call - 1]]) || [];
  return (
    <ol class="call-stack" aria-label="Call stack">
      {stack.map(({ name, file, line, column }, index) => (
        <li key={index}>
          <span class="muted">{index === 0 ? 'Called at' : 'from'}</span>
          <Button
            look="link"
            title="Show this line"
            onClick={() => send({ type: 'revealSource', place: { file, line, column } })}
          >
            {file}:{line}
          </Button>
          {name && (
            <span class="muted">
              in <code>{name}</code>
            </span>
          )}
        </li>
      ))}
    </ol>
  );
}
