import { createHmac } from 'node:crypto';

const words = (text: string): string[] => text.split(' ');

const QUALITIES = words(
  'Amber Azure Bold Brave Bright Brisk Calm Clever Copper Coral Crimson Daring Eager Fleet Frosty Gentle Golden ' +
    'Hardy Indigo Jade Keen Lively Lunar Merry Misty Nimble Noble Quiet Silver Steady Swift Violet',
);
const ANIMALS = words(
  'Alpaca Badger Bear Bison Chamois Chough Condor Eagle Elk Ermine Falcon Fox Hare Heron Ibex Kestrel Leopard ' +
    'Llama Lynx Marmot Marten Otter Owl Panda Pika Plover Puma Raven Robin Tahr Wolf Wren',
);

/** A different alias for each id. They follow from the key, so they last from run to run and can't be guessed. */
export function aliasesFor(ids: readonly string[], key: string, earlier?: ReadonlyMap<string, string>): string[] {
  const taken = new Set(earlier?.values());
  return ids.map((id) => {
    const kept = earlier?.get(id);
    if (kept) return kept;
    for (let attempt = 0; ; attempt++) {
      const bytes = createHmac('sha256', key).update(`alias ${attempt} ${id}`).digest();
      const [quality, animal] = [QUALITIES, ANIMALS].map((list, index) => list[bytes[index] % list.length]);
      const alias = `${quality} ${animal} ${100 + (bytes.readUInt16LE(2) % 900)}`;
      if (taken.has(alias)) continue;
      taken.add(alias);
      return alias;
    }
  });
}
