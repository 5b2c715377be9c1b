import type { VNode } from 'preact';
import type { Summary } from '../../evaluation/report';
import type { PanelStatus } from '../../protocol/messages';
import type { CompilerChoice } from '../../solver/build';
import type { CrossCheck } from '../../analysis/results';
import { counted, formatCount } from '../../numberText';
import { baseName, formatMean } from '../format';
import { send } from '../host';
import { type Column, DataTable } from '../parts/DataTable';
import { EvaluateButton } from '../parts/EvaluateButton';
import { Figures } from '../parts/Figures';
import { FindingList } from '../parts/FindingList';
import { describeRun, OUTCOME_NAMES, OutcomeLabel } from '../parts/outcome';
import { PageHeader } from '../parts/PageHeader';
import { Section } from '../parts/Section';
import { ShareBar } from '../parts/ShareBar';
import { Verdict } from '../parts/Verdict';

type Difference = CrossCheck['differences'][number];

const SIDES = { bundled: 'Bundled compiler', system: 'Your compiler' };

const COLUMNS: Column<Difference>[] = [
  { name: 'Seed', width: 100, sortBy: ({ seed }) => seed, cell: ({ seed }) => seed },
  sideColumn('bundled'),
  sideColumn('system'),
];

function replayWith(side: CompilerChoice, seed: number, call?: number): void {
  send({ type: 'openReplay', seed, call, compiler: side === 'system' ? side : undefined });
}

function sideColumn(side: CompilerChoice): Column<Difference> {
  const cell = ({ seed, [side]: run }: Difference): VNode => (
    <button
      type="button"
      class="button link"
      aria-label={`${SIDES[side]}. ${describeRun(run)}`}
      onClick={() => replayWith(side, seed)}
    >
      <OutcomeLabel
        outcome={run.outcome}
        text={run.outcome === 'found' ? counted(run.calls, 'call') : OUTCOME_NAMES[run.outcome]}
      />
    </button>
  );
  return { name: SIDES[side], sortBy: (difference) => difference[side].score, cell };
}

interface CrossCheckViewProps {
  solver: string;
  crossCheck: CrossCheck;
  status: PanelStatus;
}

export function CrossCheckView({ solver, crossCheck, status }: CrossCheckViewProps): VNode {
  const { systemCompiler, bundled, system, differences, findings } = crossCheck;
  return (
    <>
      <PageHeader
        title={`Cross-check: ${baseName(solver)}`}
        detail={`The bundled clang against ${systemCompiler}`}
        status={status}
      >
        <EvaluateButton />
      </PageHeader>
      <div class="page-body single">
        <Agreement {...crossCheck} />
        <div class="sides">
          <Side name={SIDES.bundled} summary={bundled} />
          <Side name={SIDES.system} summary={system} />
        </div>
        {findings.length > 0 && (
          <Section title="Findings">
            <FindingList
              findings={findings}
              onReplay={(seed, call) => replayWith(hasRun(bundled) ? 'bundled' : 'system', seed, call)}
            />
          </Section>
        )}
        {differences.length > 0 && (
          <Section title="Seeds that differ" aside={<span class="footnote">Click a result to watch that path</span>}>
            <DataTable
              label="Seeds that differ"
              rows={differences}
              columns={COLUMNS}
              sortedBy="Seed"
              visibleRows={12}
            />
          </Section>
        )}
      </div>
    </>
  );
}

function Agreement({ bundled, system, differences }: CrossCheck): VNode {
  if (differences.length > 0) {
    return (
      <Verdict severity="warning" title={`${counted(differences.length, 'seed differs', 'seeds differ')}`}>
        The score depends on the compiler, so the lecturer’s gcc may give a different score too.
      </Verdict>
    );
  }
  if (!hasRun(bundled) || !hasRun(system)) {
    const subject = hasRun(bundled)
      ? 'Your compiler could not'
      : hasRun(system)
        ? 'The bundled compiler could not'
        : 'Neither compiler could';
    return (
      <Verdict severity="error" title="Nothing to compare">
        {subject} run the solver.
      </Verdict>
    );
  }
  if (bundled.skipped + system.skipped > 0) {
    return (
      <Verdict severity="warning" title="No difference so far">
        Some seeds were skipped, and could not be compared.
      </Verdict>
    );
  }
  return (
    <Verdict severity="success" title="The compilers agree">
      Every seed has the same outcome and score with both.
    </Verdict>
  );
}

function hasRun({ mean, seeds, skipped }: Summary): boolean {
  return mean !== null || (skipped > 0 && skipped < seeds);
}

function Side({ name, summary }: { name: string; summary: Summary }): VNode {
  const { mean, found, seeds, skipped } = summary;
  const ran = hasRun(summary);
  return (
    <Section title={name}>
      <Figures
        headline={{
          label: ran ? 'Mean score' : 'Nothing ran',
          value: formatMean(mean),
        }}
      />
      {ran && (
        <>
          <ShareBar solid={found} hatched={seeds - found - skipped} whole={seeds} />
          <p class="footnote">
            {formatCount(found)} of {formatCount(seeds)} found
          </p>
        </>
      )}
    </Section>
  );
}
