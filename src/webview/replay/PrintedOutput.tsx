import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Replay } from '../../evaluation/report';
import { clamp } from '../../picture/geometry';
import { countUpTo } from '../../picture/route';
import { formatCount } from '../../numberText';
import { withoutTerminalCodes } from '../format';

/** There can be tens of thousands of texts, so only this many around the current call are in the page. */
const MAX_SHOWN = 200;

interface PrintedOutputProps {
  replay: Replay;
  call: number;
  onSeek(call: number): void;
}

export function PrintedOutput({ replay: { output, outputCut }, call, onSeek }: PrintedOutputProps): VNode {
  const calls = useMemo(() => output.map((printed) => printed.call), [output]);
  const latest = countUpTo(calls, call) - 1;
  const first = clamp(latest - MAX_SHOWN / 2, 0, Math.max(0, output.length - MAX_SHOWN));
  const shown = output.slice(first, first + MAX_SHOWN);
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const current = list.current?.children[latest - first] as HTMLElement | undefined;
    // In the middle where it fits, so that what led to it shows too.
    const above = current ? Math.max(0, list.current!.clientHeight - current.offsetHeight) / 2 : 0;
    list.current?.scrollTo({ top: (current?.offsetTop ?? 0) - above });
  }, [output, latest]);

  if (output.length === 0) {
    return <p class="pane-note">The solver printed nothing. What it prints appears here, call by call.</p>;
  }
  return (
    <section class="output" aria-label="Printed output">
      <ol ref={list} class="printed">
        {shown.map((printed, index) => (
          <li
            key={first + index}
            class={printed.call > call ? 'later' : ''}
            aria-current={printed.call === call || undefined}
          >
            <button
              type="button"
              title="Go to this call"
              tabIndex={first + index === Math.max(0, latest) ? 0 : -1}
              onClick={() => onSeek(printed.call)}
            >
              {printed.call === 0 ? 'At the start' : `After call ${formatCount(printed.call)}`}
            </button>
            <pre>{withoutTerminalCodes(printed.text).trimEnd()}</pre>
          </li>
        ))}
      </ol>
      {shown.length < output.length && (
        <p class="footnote">This is the output near the current call. Step to see more.</p>
      )}
      {outputCut && (
        <p class="footnote warning toned">The solver printed more than the limit. The rest is not shown.</p>
      )}
    </section>
  );
}
