import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../numberText';
import { Button } from './controls';

const AT_FIRST = 6;
const AT_A_TIME = 100;

interface SeedLinksProps {
  label: string;
  seeds: readonly number[];
  onOpen(seed: number): void;
}

export function SeedLinks({ label, seeds, onOpen }: SeedLinksProps): VNode {
  const [shown, setShown] = useState(AT_FIRST);
  const hidden = seeds.length - shown;
  return (
    <div class="seed-links" role="group" aria-label={label}>
      <span class="muted">{label}</span>
      {seeds.slice(0, shown).map((seed, index) => (
        <button type="button" key={index} class="chip" aria-label={`Open seed ${seed}`} onClick={() => onOpen(seed)}>
          {seed}
        </button>
      ))}
      {hidden > 0 && (
        <Button look="link" onClick={() => setShown(shown + AT_A_TIME)}>
          {formatCount(hidden)} more
        </Button>
      )}
    </div>
  );
}
