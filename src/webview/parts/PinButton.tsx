import type { VNode } from 'preact';
import { send } from '../host';
import { Button, IconButton } from './controls';

interface PinButtonProps {
  seed: number;
  pinnedSeeds: readonly number[];
  withText?: boolean;
}

export function PinButton({ seed, pinnedSeeds, withText }: PinButtonProps): VNode {
  const pinned = pinnedSeeds.includes(seed);
  const toggle = (): void => send({ type: 'setPinned', seed, pinned: !pinned });
  return withText ? (
    <Button look="link" icon="pin" onClick={toggle}>
      {pinned ? 'Unpin' : 'Pin'} seed {seed}
    </Button>
  ) : (
    <IconButton icon="pin" label={`Pin seed ${seed}`} pressed={pinned} onClick={toggle} />
  );
}
