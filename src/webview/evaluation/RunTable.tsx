import type { VNode } from 'preact';
import type { Finding } from '../../diagnosis/finding';
import type { RunResult } from '../../evaluation/report';
import { formatCalls } from '../format';
import { Button } from '../parts/controls';
import { type Column, DataTable } from '../parts/DataTable';
import { hasFailed, OUTCOME_NAMES, OutcomeLabel } from '../parts/outcome';
import { PinButton } from '../parts/PinButton';

interface RunTableProps {
  label: string;
  runs: RunResult[];
  /** They name the causes of failure. */
  findings: Finding[];
  pinnedSeeds: number[];
  onOpen(seed: number): void;
}

export function RunTable({ label, runs, findings, pinnedSeeds, onOpen }: RunTableProps): VNode {
  const resultOf = ({ cause, outcome }: RunResult): string =>
    findings.find(({ code }) => code === cause)?.title ?? OUTCOME_NAMES[outcome];
  const callsOf = (run: RunResult): number | null => (run.outcome === 'skipped' ? null : run.calls);
  const scoreOf = (run: RunResult): number | null => (run.outcome === 'skipped' ? null : run.score);
  const columns: Column<RunResult>[] = [
    {
      name: 'Seed',
      width: runs.some(({ seed }) => seed > 999_999) ? 92 : 60,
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
      cell: (run) => <OutcomeLabel outcome={run.outcome} text={resultOf(run)} />,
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
    { name: 'Calls', kind: 'number', width: 60, needs: 420, sortBy: callsOf, cell: (run) => formatCalls(callsOf(run)) },
    { name: 'Score', kind: 'number', width: 72, sortBy: scoreOf, cell: (run) => formatCalls(scoreOf(run)) },
    {
      name: 'Pin',
      kind: 'action',
      width: 32,
      title: 'A pinned seed is run with every evaluation, apart from the score',
      cell: ({ seed }) => <PinButton seed={seed} pinnedSeeds={pinnedSeeds} />,
    },
  ];
  return (
    <DataTable
      label={label}
      rows={runs}
      columns={columns}
      sortedBy="Result"
      rowsInSight={12}
      onOpen={(run) => onOpen(run.seed)}
    />
  );
}

/** Failed seeds in their own order, then found ones from the slowest, then skipped ones. */
function failuresFirst(run: RunResult): number | null {
  if (hasFailed(run)) return -Number.MAX_SAFE_INTEGER;
  return run.outcome === 'found' ? -run.calls : null;
}
