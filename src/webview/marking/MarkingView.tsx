import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isOpen, itemsOf } from '../../grading/typedMarks/openItems';
import { MAX_POINTS } from '../../grading/automaticMarks/scheme';
import type { StudentResult } from '../../grading/results';
import type { PanelStatus } from '../../protocol/messages';
import { counted } from '../../numberText';
import { send } from '../host';
import { Button, IconButton } from '../parts/controls';
import { PageHeader } from '../parts/PageHeader';
import { CommentBox } from './CommentBox';
import { ItemRow, MOST_POINTS_BY_KEY } from './ItemRow';
import { nextOpen, type MarkingPosition } from './queue';
import { StudentEvidence } from './StudentEvidence';
import { usePoints } from './usePoints';

interface MarkingViewProps {
  students: StudentResult[];
  place: MarkingPosition;
  /** Null goes back to the class table. */
  onMove(place: MarkingPosition | null): void;
  status: PanelStatus;
}

/** One student at a time. A key gives the points, and moves on to the next open item. */
export function MarkingView({ students: saved, place, onMove, status }: MarkingViewProps): VNode {
  const [students, setPoints] = usePoints(saved, status.error);
  const student = students.find(({ id }) => id === place.id) ?? students[0];
  const { id } = student;
  const items = itemsOf(student);
  const index = Math.max(
    0,
    items.findIndex((item) => item.id === place.item),
  );
  const root = useRef<HTMLDivElement>(null);
  const takeFocus = (): void => root.current?.focus({ preventScroll: true });
  const focusOn = (selector: string): void => root.current?.querySelector<HTMLElement>(selector)?.focus();
  useLayoutEffect(() => {
    send({ type: 'showStudentCode', ...place });
    if (document.hasFocus()) takeFocus();
    root.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [place.id, place.item]);

  const skip = (direction: 1 | -1, from: MarkingPosition = place): void =>
    onMove(nextOpen(students, from, direction) ?? place);
  const select = (at: number): void => onMove({ id, item: (items[at] ?? items[index]).id });
  function award(points: number | null): void {
    setPoints({ ...place, points });
    takeFocus();
    if (points !== null) skip(1);
  }
  function zeroForTheRest(): void {
    for (const item of items) if (item.points === null) setPoints({ id, item: item.id, points: 0 });
    const next = nextOpen(students, { id, item: items[items.length - 1].id });
    if (next && next.id !== id) onMove(next);
    takeFocus();
  }

  function press(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey, altKey, repeat } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (target instanceof Element && target.matches('input, textarea'))
      return key === 'Escape' ? takeFocus() : undefined;
    const { maxPoints, typed } = items[index];
    // The digit itself goes into the field, which waits for Enter.
    if (/^\d$/.test(key) && maxPoints > MOST_POINTS_BY_KEY)
      return repeat ? undefined : focusOn('.marking-points input');
    const action: (() => void) | undefined = /^\d$/.test(key)
      ? () => !repeat && Number(key) <= maxPoints && award(Number(key))
      : {
          ArrowRight: () => skip(1),
          ArrowLeft: () => skip(-1),
          ArrowDown: () => select(index + 1),
          ArrowUp: () => select(index - 1),
          Delete: () => typed && award(null),
          Backspace: () => typed && award(null),
          c: () => focusOn('textarea'),
          Escape: () => onMove(null),
        }[key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  const waiting = students.filter((other) => itemsOf(other).some(isOpen));
  const open = waiting.flatMap(itemsOf).filter(isOpen).length;
  const { awarded = 0, undecided = MAX_POINTS } = student.marks ?? {};
  return (
    <div ref={root} class="marking" tabIndex={-1} onKeyDown={press}>
      <PageHeader
        title={student.name}
        detail={
          open > 0
            ? `${counted(open, 'open item')} left, for ${counted(waiting.length, 'student')}`
            : 'All items are marked.'
        }
        status={status}
        lead={<IconButton icon="back" label="Back to the class" onClick={() => onMove(null)} />}
      >
        <strong class="marking-total" aria-label="Total">
          {awarded} of {MAX_POINTS}
          {undecided > 0 && <span class="footnote"> +{undecided}?</span>}
        </strong>
        <IconButton icon="left" label="Previous open item" disabled={open === 0} onClick={() => skip(-1)} />
        <IconButton icon="right" label="Next open item" disabled={open === 0} onClick={() => skip(1)} />
      </PageHeader>
      <div class="page-body">
        <ol class="marking-items" aria-label="Items">
          {items.map((item, at) => (
            <ItemRow
              key={`${id} ${item.id}`}
              item={item}
              isCurrent={at === index}
              onSelect={() => select(at)}
              onAward={award}
            />
          ))}
        </ol>
        <p class="marking-keys footnote">
          <span>
            <kbd>0</kbd>–<kbd>9</kbd> points
          </span>
          <span>
            <kbd>←</kbd> <kbd>→</kbd> open items
          </span>
          <span>
            <kbd>↑</kbd> <kbd>↓</kbd> any item
          </span>
          <span>
            <kbd>C</kbd> comment
          </span>
          {undecided > 0 && (
            <Button look="link" onClick={zeroForTheRest}>
              Give 0 for the rest
            </Button>
          )}
        </p>
        <CommentBox key={id} id={id} saved={student.comment ?? ''} />
        <StudentEvidence student={student} />
      </div>
    </div>
  );
}
