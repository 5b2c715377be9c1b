import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Replay } from '../../evaluation/report';
import { countUpTo } from '../../picture/route';
import { formatCount } from '../../words';
import { Section } from '../parts/Section';

/** Only the texts this near to the current call are in the page, as there can be tens of thousands. */
const NEAR = 12;

interface PrintedOutputProps {
  replay: Replay;
  call: number;
  onSeek(call: number): void;
}

export function PrintedOutput({ replay: { output, outputCut }, call, onSeek }: PrintedOutputProps): VNode {
  const calls = useMemo(() => output.map((printed) => printed.call), [output]);
  const latest = countUpTo(calls, call) - 1;
  const first = Math.max(0, latest - NEAR);
  const shown = output.slice(first, latest + NEAR + 1);
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const current = list.current?.children[latest - first] as HTMLElement | undefined;
    list.current?.scrollTo({ top: current?.offsetTop ?? 0 });
  }, [output, latest]);

  return (
    <Section title="Printed output">
      {output.length === 0 ? (
        <p class="muted">The solver printed nothing. What it prints shows here, call by call.</p>
      ) : (
        <ol ref={list} class="printed">
          {shown.map((printed, index) => (
            <li
              key={first + index}
              class={printed.call > call ? 'later' : ''}
              aria-current={printed.call === call || undefined}
            >
              <button type="button" title="Go to this call" onClick={() => onSeek(printed.call)}>
                {printed.call === 0 ? 'Before the first call' : `After call ${formatCount(printed.call)}`}
              </button>
              <pre>{printed.text.trimEnd()}</pre>
            </li>
          ))}
        </ol>
      )}
      {shown.length < output.length && (
        <p class="footnote">These are the calls near the current one. Step on for the rest.</p>
      )}
      {outputCut && (
        <p class="footnote warning toned">The solver printed more than the limit, so the rest was dropped.</p>
      )}
    </Section>
  );
}
