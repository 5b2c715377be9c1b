import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { RunResult } from '../../evaluation/report';
import { useRowWindow } from '../hooks/useRowWindow';
import { useScrollMemory } from '../hooks/useScrollMemory';
import { useFontScale } from '../hooks/useTheme';
import { useWidth } from '../hooks/useWidth';
import { Icon } from '../parts/Icon';
import { describeRun, hasFailed, OUTCOME_ICONS } from '../parts/outcome';
import { Section } from '../parts/Section';
import { relativeCost } from './costs';
import { GridLegend } from './GridLegend';
import { GAP, layOutGrid, moveInGrid } from './gridLayout';

interface SeedGridProps {
  runs: RunResult[];
  /** As `foundCalls` gives them. */
  calls: Float64Array;
  onOpen(seed: number): void;
}

export function SeedGrid(props: SeedGridProps): VNode {
  const [pointedAt, setPointedAt] = useState<number>();
  const run = pointedAt === undefined ? undefined : props.runs[pointedAt];
  // Moving the pointer changes the readout alone, and need not draw a thousand cells again.
  const cells = useMemo(() => <Cells {...props} onPoint={setPointedAt} />, [props.runs]);
  const legend = useMemo(() => <GridLegend runs={props.runs} calls={props.calls} />, [props.runs]);
  return (
    <Section
      title="Seeds"
      aside={<span class="readout">{run ? describeRun(run) : 'Click a seed to watch its path'}</span>}
    >
      {cells}
      {legend}
    </Section>
  );
}

/** One stop for the Tab key, with the arrow keys between cells. Only the visible rows are drawn. */
function Cells({ runs, calls, onOpen, onPoint }: SeedGridProps & { onPoint(index?: number): void }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const digits = useMemo(() => String(runs.reduce((most, run) => Math.max(most, run.seed), 0)).length, [runs]);
  const width = useWidth(box);
  const layout = layOutGrid(width, runs.length, digits, useFontScale());
  const { shape, columns, pitch, visibleRows } = layout;
  const rowCount = Math.ceil(runs.length / columns);
  const { start, end } = useRowWindow(box, { count: rowCount, height: pitch, visible: visibleRows });
  useScrollMemory(box, 'grid');

  const [cursor, setCursor] = useState({ index: 0, byKey: false });
  useLayoutEffect(() => {
    if (cursor.byKey) box.current!.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  }, [cursor]);
  const move = (event: KeyboardEvent): void => {
    const index = event.altKey || event.metaKey ? undefined : moveInGrid(event.key, current, runs.length, layout);
    if (index === undefined) return;
    event.preventDefault();
    setCursor({ index, byKey: true });
  };

  // The cursor's cell is drawn even when it is scrolled away, so that it keeps the focus.
  const current = Math.min(cursor.index, runs.length - 1);
  const [first, limit] = [start * columns, Math.min(runs.length, end * columns)];
  const drawn = Array.from({ length: limit - first }, (_, offset) => first + offset);
  if (current < first) drawn.unshift(current);
  if (current >= limit) drawn.push(current);

  const cell = (index: number): VNode => {
    const run = runs[index];
    return (
      <button
        type="button"
        key={index}
        class={`seed ${run.outcome}`}
        style={{
          top: `${Math.floor(index / columns) * pitch}px`,
          left: `${(100 * (index % columns)) / columns}%`,
          '--cost': run.outcome === 'found' ? relativeCost(run.calls, calls) : undefined,
        }}
        tabIndex={index === current ? 0 : -1}
        aria-label={describeRun(run)}
        onClick={() => onOpen(run.seed)}
        onFocus={() => {
          if (index !== current) setCursor({ index, byKey: false });
          onPoint(index);
        }}
        onPointerEnter={() => onPoint(index)}
      >
        {shape !== 'dense' && run.seed}
        {hasFailed(run) && <Icon name={OUTCOME_ICONS[run.outcome]} />}
      </button>
    );
  };

  return (
    <div ref={box} class="seed-grid-box" style={{ maxHeight: `${visibleRows * pitch + 2 * GAP}px` }}>
      <div
        class={`seed-grid ${shape}`}
        role="group"
        aria-label="Grid of seeds. The arrow keys move between them."
        style={{ height: `${rowCount * pitch}px`, '--columns': columns, '--pitch': `${pitch}px`, '--gap': `${GAP}px` }}
        onKeyDown={move}
        onPointerLeave={() => onPoint()}
        onFocusOut={() => onPoint()}
      >
        {width > 0 && drawn.map(cell)}
      </div>
    </div>
  );
}
