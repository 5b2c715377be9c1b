import type { VNode } from 'preact';
import type { Replay } from '../../evaluation/report';
import type { Stack } from '../../solver/source';
import { send } from '../host';
import { Button } from '../parts/controls';

/** The line that made a call, and the lines that called it. */
export function CallStack({ replay, call }: { replay: Replay; call: number }): VNode {
  const stack = (call > 0 && replay.stacks[replay.stackIds[call - 1]]) || [];
  return (
    <ol class="call-stack" aria-label="Call stack">
      {foldRecursion(stack).map(({ name, file, line, column, times }, index, frames) => (
        <li key={index}>
          <span class="muted">{index === 0 ? 'Called at' : 'from'}</span>
          <Button
            look="link"
            title={`Show ${file}:${line}`}
            onClick={() => send({ type: 'revealSource', place: { file, line, column } })}
          >
            {file === frames[index - 1]?.file ? `line ${line}` : `${file}:${line}`}
          </Button>
          {name && (
            <span class="muted">
              in <code>{name}</code>
            </span>
          )}
          {times > 1 && <span class="muted">({times} times)</span>}
        </li>
      ))}
    </ol>
  );
}

/** A function that calls itself from one line is listed once. */
function foldRecursion(stack: Stack): (Stack[number] & { times: number })[] {
  const folded: ReturnType<typeof foldRecursion> = [];
  for (const frame of stack) {
    const last = folded.at(-1);
    if (last?.file === frame.file && last.line === frame.line && last.name === frame.name) last.times++;
    else folded.push({ ...frame, times: 1 });
  }
  return folded;
}
