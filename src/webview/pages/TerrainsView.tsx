import type { VNode } from 'preact';
import type { PanelStatus } from '../../protocol/messages';
import type { TerrainRow } from '../../analysis/results';
import { counted, formatCount } from '../../numberText';
import { baseName, formatCalls, formatMean, formatShare } from '../format';
import { send } from '../host';
import { Button } from '../parts/controls';
import { type Column, DataTable } from '../parts/DataTable';
import { EvaluateButton } from '../parts/EvaluateButton';
import { Figures } from '../parts/Figures';
import { FindingCard } from '../parts/FindingCard';
import { PageHeader } from '../parts/PageHeader';
import { Section } from '../parts/Section';
import { ShareBar } from '../parts/ShareBar';

const openProfile = ({ profile }: TerrainRow): void => send({ type: 'openProfile', profile });

const COLUMNS: Column<TerrainRow>[] = [
  {
    name: 'Terrain',
    width: 96,
    sortBy: ({ profile }) => profile,
    cell: (row) => (
      <Button look="link" label={`Evaluate on ${row.profile}`} onClick={() => openProfile(row)}>
        {row.profile}
      </Button>
    ),
  },
  {
    name: 'Found',
    sortBy: ({ summary }) => summary.found,
    cell: ({ summary: { found, seeds, skipped } }) => (
      <div class="share-cell" title={`${formatCount(found)} of ${counted(seeds, 'seed')}`}>
        <span>{formatShare(found, seeds)}</span>
        <ShareBar solid={found} hatched={seeds - found - skipped} whole={seeds} />
      </div>
    ),
  },
  {
    name: 'Mean',
    kind: 'number',
    width: 88,
    sortBy: ({ summary }) => summary.mean,
    cell: ({ summary }) => formatMean(summary.mean),
  },
  {
    name: 'Median',
    kind: 'number',
    width: 88,
    needs: 460,
    sortBy: ({ summary }) => summary.median,
    cell: ({ summary }) => formatMean(summary.median),
  },
  {
    name: 'Worst',
    kind: 'number',
    width: 88,
    needs: 540,
    sortBy: ({ summary }) => summary.worst,
    cell: ({ summary }) => formatCalls(summary.worst),
  },
];

export function TerrainsView({
  solver,
  rows,
  status,
}: {
  solver: string;
  rows: TerrainRow[];
  status: PanelStatus;
}): VNode {
  const total = (count: 'found' | 'seeds'): number => rows.reduce((sum, { summary }) => sum + summary[count], 0);
  const solved = rows.filter(({ summary }) => summary.found === summary.seeds).length;
  return (
    <>
      <PageHeader
        title={`All terrains: ${baseName(solver)}`}
        detail="The same solver and seeds on every built-in profile"
        status={status}
      >
        <EvaluateButton />
      </PageHeader>
      <div class="page-body halves">
        <div class="half">
          <section aria-label="Score">
            <Figures
              headline={{ label: 'Terrains with every seed found', value: `${solved} of ${rows.length}` }}
              others={[{ label: 'Found in all', value: formatShare(total('found'), total('seeds')) }]}
            />
          </section>
          <Section
            title="Scores"
            aside={<span class="footnote">Lower is better. Click a terrain to see its seeds</span>}
          >
            <DataTable label="Terrains" rows={rows} columns={COLUMNS} onOpen={openProfile} />
          </Section>
        </div>
        <div class="half">
          <Causes rows={rows} />
        </div>
      </div>
    </>
  );
}

/** One card for each cause, however many terrains it is the main one on. */
function Causes({ rows }: { rows: TerrainRow[] }): VNode | null {
  const failing = rows.flatMap(({ profile, mainCause }) => (mainCause ? [{ profile, finding: mainCause }] : []));
  const firsts = failing.filter((row) => row === failing.find(({ finding }) => finding.code === row.finding.code));
  if (firsts.length === 0) return null;
  return (
    <Section title="Most common cause of failure">
      {firsts.map(({ profile, finding }) => (
        <FindingCard
          key={finding.code}
          finding={finding}
          canDebug={false}
          showText={`Replay seed ${finding.example?.seed} on ${profile}`}
          onShow={({ seed, call }) => send({ type: 'openReplay', seed, call, profile })}
        >
          <div class="seed-links" role="group" aria-label="Terrains">
            <span class="muted">Terrains</span>
            {failing
              .filter((other) => other.finding.code === finding.code)
              .map(({ profile, finding: { example } }) => (
                <button
                  type="button"
                  key={profile}
                  class="chip"
                  title={`Replay a failed seed on ${profile}`}
                  disabled={!example}
                  onClick={() => send({ type: 'openReplay', seed: example!.seed, call: example!.call, profile })}
                >
                  {profile}
                </button>
              ))}
          </div>
        </FindingCard>
      ))}
    </Section>
  );
}
