import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Report } from '../../evaluation/report';
import type { EvaluationPage, PanelStatus } from '../../protocol/messages';
import { counted } from '../../numberText';
import { baseName, describeSettings } from '../format';
import { openReplay, send } from '../host';
import { Button, IconButton, Switch } from '../parts/controls';
import { EvaluateButton } from '../parts/EvaluateButton';
import { FindingList } from '../parts/FindingList';
import { Notice } from '../parts/Notice';
import { PageHeader } from '../parts/PageHeader';
import { ParTable } from '../parts/ParTable';
import { Section } from '../parts/Section';
import { Verdict } from '../parts/Verdict';
import { Changes } from './Changes';
import { foundCalls } from './costs';
import { Histogram } from './Histogram';
import { RunTable } from './RunTable';
import { Score } from './Score';
import { SeedGrid } from './SeedGrid';
import { Trend } from './Trend';

interface EvaluationViewProps {
  page: EvaluationPage;
  status: PanelStatus;
}

export function EvaluationView({ page, status }: EvaluationViewProps): VNode {
  const { report } = page;
  const { pinnedSeeds } = status;
  // Progress changes only the header.
  const body = useMemo(
    () => (report.runs.length > 0 ? <Results page={page} pinnedSeeds={pinnedSeeds} /> : <NothingRan report={report} />),
    [page, pinnedSeeds.join()],
  );
  const back = page.terrains && (
    <IconButton icon="back" label="Back to all terrains" onClick={() => send({ type: 'backToTerrains' })} />
  );
  return (
    <>
      <PageHeader
        title={baseName(report.solver.file)}
        detail={
          page.isHidden
            ? `Competition · ${counted(report.summary.seeds, 'hidden landscape')}, new each time`
            : describeSettings(report.settings)
        }
        status={status}
        lead={back}
      >
        <Switch
          label="Evaluate on save"
          on={status.evaluateOnSave}
          onChange={(on) => send({ type: 'setEvaluateOnSave', on })}
        />
        <EvaluateButton look="primary" />
      </PageHeader>
      {body}
    </>
  );
}

function NothingRan({ report: { findings } }: { report: Report }): VNode {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return (
    <div class="page-body single">
      <Verdict severity="error" title="No score yet">
        Nothing ran.{' '}
        {errors > 1
          ? 'Fix the first error first. It often causes the others.'
          : 'Fix the error below, then evaluate again.'}
      </Verdict>
      <Section title="Findings">
        <FindingList findings={findings} onReplay={openReplay} />
      </Section>
    </div>
  );
}

function Results({ page, pinnedSeeds }: { page: EvaluationPage; pinnedSeeds: number[] }): VNode {
  const { report, standing, par, pinned } = page;
  const { summary, settings, runs, skipReason } = report;
  const calls = useMemo(() => foundCalls(runs), [runs]);
  const table = { report, pinnedSeeds, onOpen: openReplay };
  return (
    <div class="page-body halves">
      <div class="half">
        <Score summary={summary} profile={settings.profile} />
        {skipReason && <Notice severity="warning">{skipReason}</Notice>}
        <Findings report={report} />
        {standing && <Changes standing={standing} />}
        <SeedGrid runs={runs} calls={calls} onOpen={openReplay} />
      </div>
      <div class="half">
        {standing && <Trend trend={standing.trend} />}
        {standing && standing.damaged.length > 0 && <Notice severity="warning">{standing.damaged.join('\n')}</Notice>}
        {pinned.length > 0 && (
          <Section
            title="Pinned seeds"
            aside={<span class="footnote">Each runs alone, and is not part of the score</span>}
          >
            <RunTable label="Pinned seeds" runs={pinned} {...table} />
          </Section>
        )}
        {calls.length > 1 && <Histogram calls={calls} failed={summary.seeds - summary.found - summary.skipped} />}
        {par && par.length > 0 && (
          <Section title="Par scores" aside={<span class="footnote">Lower is better</span>}>
            <ParTable par={par} own={summary} />
          </Section>
        )}
        <Section title="All seeds">
          <RunTable label="All seeds" runs={runs} {...table} />
        </Section>
      </div>
    </div>
  );
}

function Findings({ report: { findings } }: { report: Report }): VNode {
  const hunt = (
    <Button
      look="link"
      icon="search"
      title="Run many more seeds, to find rare failures"
      onClick={() => send({ type: 'hunt' })}
    >
      Hunt for failures
    </Button>
  );
  return (
    <Section title="Findings" aside={hunt}>
      <FindingList findings={findings} onReplay={openReplay} />
      {findings.length === 0 && (
        <p class="muted">No problem was found on these seeds. A hunt runs many more seeds, to find rare failures.</p>
      )}
    </Section>
  );
}
