import type { VNode } from 'preact';
import type { Report, RunResult } from '../../evaluation/report';
import { formatCalls } from '../format';
import { Button } from '../parts/controls';
import { type Column, DataTable } from '../parts/DataTable';
import { hasFailed, OUTCOME_NAMES, OutcomeLabel } from '../parts/outcome';
import { PinButton } from '../parts/PinButton';

interface RunTableProps {
  label: string;
  runs: RunResult[];
  /** Its findings name the causes of failure. */
  report: Report;
  pinnedSeeds: number[];
  onOpen(seed: number): void;
}

export function RunTable({ label, runs, report, pinnedSeeds, onOpen }: RunTableProps): VNode {
  const callsOf = (run: RunResult): number | null => (run.outcome === 'skipped' ? null : run.calls);
  const scoreOf = (run: RunResult): number | null => (run.outcome === 'skipped' ? null : run.score);
  const columns: Column<RunResult>[] = [
    {
      name: 'Seed',
      width: runs.some(({ seed }) => seed > 999_999) ? 100 : 64,
      sortBy: (run) => run.seed,
      cell: ({ seed }) => (
        <Button look="link" label={`Replay seed ${seed}`} onClick={() => onOpen(seed)}>
          {seed}
        </Button>
      ),
    },
    {
      name: 'Result',
      sortBy: failuresFirst,
      cell: (run) => <OutcomeLabel outcome={run.outcome} text={resultOf(run, report)} />,
    },
    {
      name: 'Peak',
      title: 'The peak’s row (y) and column (x)',
      width: 150,
      needs: 580,
      cell: ({ peak }) => (
        <span class="muted">
          row {peak.y}, column {peak.x}
        </span>
      ),
    },
    { name: 'Calls', kind: 'number', width: 66, needs: 420, sortBy: callsOf, cell: (run) => formatCalls(callsOf(run)) },
    { name: 'Score', kind: 'number', width: 88, sortBy: scoreOf, cell: (run) => formatCalls(scoreOf(run)) },
    {
      name: 'Pin',
      kind: 'action',
      width: 32,
      title: 'A pinned seed runs with every evaluation, but is not part of the score',
      cell: ({ seed }) => <PinButton seed={seed} pinnedSeeds={pinnedSeeds} />,
    },
  ];
  return (
    <DataTable
      label={label}
      rows={runs}
      columns={columns}
      sortedBy="Result"
      visibleRows={12}
      onOpen={(run) => onOpen(run.seed)}
    />
  );
}

function resultOf({ seed, cause, outcome }: RunResult, { failures, findings }: Report): string {
  const own = failures.find(({ code, seeds }) => code === cause && seeds[0] === seed);
  return (own ?? findings.find(({ code }) => code === cause))?.title ?? OUTCOME_NAMES[outcome];
}

/** Failed seeds in their own order, then found ones from the slowest, then skipped ones. */
function failuresFirst(run: RunResult): number | null {
  if (hasFailed(run)) return -Number.MAX_SAFE_INTEGER;
  return run.outcome === 'found' ? -run.calls : null;
}
