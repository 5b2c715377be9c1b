import type { VNode } from 'preact';
import type { Baseline } from '../../protocol/messages';
import type { Comparison, SeedChange, HistorySummary } from '../../history/compare';
import { formatCount } from '../../numberText';
import { formatMean } from '../format';
import { send, useSavedState } from '../host';
import { Button, Segments } from '../parts/controls';
import { type Column, DataTable } from '../parts/DataTable';
import { Icon, type IconName } from '../parts/Icon';
import { Section } from '../parts/Section';
import { SeedLinks } from '../parts/SeedLinks';

const BASELINES = [
  { value: 'previous', text: 'Previous' },
  { value: 'best', text: 'Best' },
] as const;

interface ChangeKind {
  name: 'fixed' | 'broken' | 'better' | 'worse';
  icon: IconName;
  tone: 'good' | 'bad';
  meaning: string;
}

const KINDS: ChangeKind[] = [
  { name: 'fixed', icon: 'check', tone: 'good', meaning: 'Seeds that failed before and are found now' },
  { name: 'broken', icon: 'cross', tone: 'bad', meaning: 'Seeds that were found before and fail now' },
  { name: 'better', icon: 'down', tone: 'good', meaning: 'Seeds that take fewer calls now' },
  { name: 'worse', icon: 'up', tone: 'bad', meaning: 'Seeds that take more calls now' },
];

function hasChanges(comparison: Comparison | undefined): boolean {
  return KINDS.some(({ name }) => comparison?.[name].length);
}

/** This evaluation against an earlier one. Nothing, where no seed has changed. */
export function Changes({ standing }: { standing: HistorySummary }): VNode | null {
  const [chosen, setChosen] = useSavedState<Baseline>('baseline', 'previous');
  const [listed, setListed] = useSavedState<ChangeKind['name'] | null>('listedChanges', null);
  const baselines = BASELINES.filter(({ value }) => standing[value]);
  const against = standing[chosen] ? chosen : baselines.at(0)?.value;
  const comparison = against && standing[against];
  if (!against || !comparison || !(hasChanges(standing.previous) || hasChanges(standing.best))) return null;

  return (
    <Section
      title="Changes"
      aside={
        <>
          <Button
            look="link"
            icon="diff"
            title="Compare the code of the two runs"
            onClick={() => send({ type: 'showDiff', against })}
          >
            Show diff
          </Button>
          <Segments label="Compare with" options={baselines} value={against} onChange={setChosen} />
        </>
      }
    >
      <MeanChange comparison={comparison} against={against} />
      <div class="change-kinds" hidden={!hasChanges(comparison)}>
        {KINDS.map(({ name, icon, tone, meaning }) => {
          const count = comparison[name].length;
          return (
            <button
              type="button"
              key={name}
              class={count > 0 ? tone : 'neutral'}
              title={meaning}
              disabled={count === 0}
              aria-pressed={count > 0 && name === listed}
              onClick={() => setListed(name === listed ? null : name)}
            >
              <Icon name={icon} />
              <span>
                <strong>{formatCount(count)}</strong> {name}
              </span>
            </button>
          );
        })}
      </div>
      {listed && comparison[listed].length > 0 ? (
        <ChangeTable key={listed} label={`Seeds ${listed}`} changes={comparison[listed]} against={against} />
      ) : (
        <>
          <ChangedSeeds label="Broken" changes={comparison.broken} against={against} />
          <ChangedSeeds label="Fixed" changes={comparison.fixed} against={against} />
        </>
      )}
    </Section>
  );
}

function MeanChange({ comparison, against }: { comparison: Comparison; against: Baseline }): VNode {
  const { meanChange } = comparison;
  const other = against === 'best' ? 'the best earlier run' : 'the previous run';
  const itsMean = <span class="muted">({formatMean(comparison.against.summary.mean)})</span>;
  if (meanChange === null) return <p>The means cannot be compared, because seeds were skipped.</p>;
  if (meanChange === 0)
    return (
      <p>
        The same mean as {other} {itsMean}
      </p>
    );
  return (
    <p>
      <strong class={meanChange < 0 ? 'toned good' : 'toned bad'}>
        {formatMean(Math.abs(meanChange))} {meanChange < 0 ? 'better' : 'worse'}
      </strong>{' '}
      than {other} {itsMean}
    </p>
  );
}

interface ChangeListProps {
  label: string;
  changes: SeedChange[];
  against: Baseline;
}

function ChangedSeeds({ label, changes, against }: ChangeListProps): VNode | null {
  if (changes.length === 0) return null;
  const seeds = changes.map(({ seed }) => seed);
  return <SeedLinks label={label} seeds={seeds} onOpen={(seed) => send({ type: 'openReplay', seed, against })} />;
}

function ChangeTable({ label, changes, against }: ChangeListProps): VNode {
  const open = ({ seed }: SeedChange): void => send({ type: 'openReplay', seed, against });
  const columns: Column<SeedChange>[] = [
    { name: 'Seed', sortBy: ({ seed }) => seed, cell: ({ seed }) => seed },
    { name: 'Before', kind: 'number', sortBy: ({ before }) => before, cell: ({ before }) => formatMean(before) },
    { name: 'Now', kind: 'number', sortBy: ({ after }) => after, cell: ({ after }) => formatMean(after) },
    {
      name: 'Replay',
      kind: 'number',
      width: 120,
      cell: (change) => (
        <Button look="link" icon="play" label={`Compare seed ${change.seed}: both paths`} onClick={() => open(change)}>
          Both paths
        </Button>
      ),
    },
  ];
  return <DataTable label={label} rows={changes} columns={columns} sortedBy="Seed" visibleRows={5} onOpen={open} />;
}
