import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isOpen } from '../../grading/typedMarks/openItems';
import type { RubricItem } from '../../grading/results';
import { lookOfPoints } from '../pages/ChecklistView';
import { Button } from '../parts/controls';
import { Icon } from '../parts/Icon';

/** Up to here, one digit is all the points. */
export const MOST_POINTS_BY_KEY = 9;

interface ItemRowProps {
  item: RubricItem;
  isCurrent: boolean;
  onSelect(): void;
  /** Null takes back the typed points. */
  onAward(points: number | null): void;
}

export function ItemRow({ item, isCurrent, onSelect, onAward }: ItemRowProps): VNode {
  const { title, points, maxPoints, evidence, typed } = item;
  const [tone, icon] = lookOfPoints(isOpen(item) ? null : points, maxPoints);
  return (
    <li class={tone} aria-current={isCurrent}>
      <button type="button" class="marking-item" onClick={onSelect}>
        <Icon name={icon} />
        <span class="marking-title">{title}</span>
        {typed && <span class="tag">{typed.outdated ? 'typed for older code' : 'typed'}</span>}
        <strong class="toned">
          {points ?? '?'} / {maxPoints}
        </strong>
      </button>
      {isCurrent && <p class="marking-evidence">{evidence}</p>}
      {isCurrent && <PointsInput item={item} onAward={onAward} />}
    </li>
  );
}

function PointsInput({ item: { points, maxPoints, typed }, onAward }: Pick<ItemRowProps, 'item' | 'onAward'>): VNode {
  const [isWrong, setIsWrong] = useState(false);
  const choices = maxPoints > MOST_POINTS_BY_KEY ? [] : Array.from({ length: maxPoints + 1 }, (_, value) => value);
  function enter({ key, currentTarget }: KeyboardEvent): void {
    const field = currentTarget as HTMLInputElement;
    if (key !== 'Enter') return setIsWrong(false);
    const value = /^\s*\d+([.,]\d+)?\s*$/.test(field.value) ? Number(field.value.replace(',', '.')) : NaN;
    if (!(value <= maxPoints)) return setIsWrong(true);
    field.value = '';
    onAward(value);
  }
  return (
    <div class="marking-points" role="group" aria-label="Points">
      {choices.map((value) => (
        <Button key={value} look={value === points ? 'primary' : 'secondary'} onClick={() => onAward(value)}>
          {value}
        </Button>
      ))}
      <input
        class="text-input"
        inputMode="decimal"
        aria-label={`Points, from 0 to ${maxPoints}`}
        aria-invalid={isWrong}
        placeholder={choices.length > 0 ? '1.5, Enter' : `0 to ${maxPoints}, Enter`}
        onKeyDown={enter}
      />
      {typed && (
        <Button look="link" title="Remove the typed points (Delete)" onClick={() => onAward(null)}>
          {typed.automaticPoints === null ? 'Clear' : `Back to ${typed.automaticPoints}`}
        </Button>
      )}
      {isWrong && (
        <span class="bad toned" role="alert">
          Type a number from 0 to {maxPoints}.
        </span>
      )}
    </div>
  );
}
