import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Finding } from '../../diagnosis/finding';
import { counted } from '../../numberText';
import { Button } from './controls';
import { FindingCard } from './FindingCard';
import { SeedLinks } from './SeedLinks';

/** One mistake can cause dozens of compiler errors, and only the first few help. */
const AT_FIRST = 3;

interface FindingListProps {
  findings: Finding[];
  onReplay(seed: number, call?: number): void;
}

export function FindingList({ findings, onReplay }: FindingListProps): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? findings : findings.slice(0, AT_FIRST);
  return (
    <>
      {shown.map((finding, index) => (
        <FindingCard
          key={`${index} ${finding.code}`}
          finding={finding}
          tally={finding.seeds.length > 0 ? counted(finding.seeds.length, 'seed') : undefined}
          onShow={({ seed, call }) => onReplay(seed, call)}
        >
          {finding.seeds.length > 1 && <SeedLinks label="Seeds" seeds={finding.seeds} onOpen={onReplay} />}
        </FindingCard>
      ))}
      {shown.length < findings.length && (
        <Button look="link" onClick={() => setShowsAll(true)}>
          Show {counted(findings.length - shown.length, 'more finding')}
        </Button>
      )}
    </>
  );
}
