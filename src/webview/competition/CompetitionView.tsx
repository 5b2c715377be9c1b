import type { VNode } from 'preact';
import type { Entry, FailureCount, Overview } from '../../competition/api';
import * as words from '../../competition/wording';
import type { Summary } from '../../evaluation/report';
import { competitionText, SCORE_HEADINGS } from '../../grading/output/scoreText';
import type { CompetitionPage, PanelStatus } from '../../protocol/messages';
import { counted, formatCount } from '../../numberText';
import { baseName } from '../format';
import { type Column, DataTable } from '../parts/DataTable';
import { Figures } from '../parts/Figures';
import { Notice } from '../parts/Notice';
import { PageHeader } from '../parts/PageHeader';
import { Section } from '../parts/Section';
import { Verdict } from '../parts/Verdict';

type Row = Overview['board'][number];

const TOP_ROWS = 10;

const BOARD_COLUMNS: Column<Row>[] = [
  { name: 'Rank', kind: 'number', width: 48, cell: ({ rank }) => rank },
  { name: 'Name', cell: ({ name, isYou }) => (isYou ? <strong>{name} (you)</strong> : <bdi>{name}</bdi>) },
  { name: SCORE_HEADINGS.failures, kind: 'number', width: 68, cell: (row) => competitionText(row.summary).failures },
  { name: SCORE_HEADINGS.mean, kind: 'number', width: 84, cell: (row) => competitionText(row.summary).mean },
  {
    name: SCORE_HEADINGS.worst,
    kind: 'number',
    width: 78,
    needs: 420,
    cell: (row) => competitionText(row.summary).worst,
  },
];

const FAILURE_COLUMNS: Column<FailureCount>[] = [
  { name: 'Cause', cell: ({ kind }) => words.failureName(kind) },
  { name: 'Landscapes', kind: 'number', width: 90, cell: ({ count }) => formatCount(count) },
];

/** An entry on its way through the competition's site. */
export function CompetitionView({ page, status }: { page: CompetitionPage; status: PanelStatus }): VNode {
  const { site, entry, isRepeat, overview } = page;
  const rows = words.boardExcerpt(overview, TOP_ROWS);
  const failures = entry.state.status === 'graded' ? entry.state.failures : [];
  return (
    <>
      <PageHeader
        title={`Competition: ${baseName(entry.file)}`}
        detail={`Sent to ${site} as ${overview.name}`}
        status={status}
      />
      <div class="page-body single">
        {isRepeat && <Notice severity="info">{words.REPEATED}</Notice>}
        <Result entry={entry} overview={overview} />
        {failures.length > 0 && (
          <Section title="Why it failed">
            <DataTable label="Failures" rows={failures} columns={FAILURE_COLUMNS} />
            <p class="score-note">To watch such a failure, run “Mountain: Try the Competition”.</p>
          </Section>
        )}
        <Section title="Leaderboard" aside={<a href={site}>Open the website</a>}>
          {rows.length > 0 ? (
            <DataTable label="Leaderboard" rows={rows} columns={BOARD_COLUMNS} />
          ) : (
            <p class="muted">Nobody is on the leaderboard yet.</p>
          )}
        </Section>
      </div>
    </>
  );
}

function Result({ entry, overview }: { entry: Entry; overview: Overview }): VNode {
  const { state } = entry;
  if (state.status === 'graded') return <Scores summary={state.summary} entry={entry} overview={overview} />;
  if (state.status === 'queued') {
    return (
      <Verdict severity="success" title={words.queueText(state.place)}>
        The site has stored your entry. It will be graded even if you close VS Code.
      </Verdict>
    );
  }
  return (
    <Verdict severity="error" title="No score">
      {words.whyNoScore(state).join(' ')}
    </Verdict>
  );
}

function Scores({ summary, entry, overview }: { summary: Summary; entry: Entry; overview: Overview }): VNode {
  const { failures, mean, worst } = competitionText(summary);
  return (
    <section class="section" aria-label="Score">
      <Figures
        headline={{ label: 'Your rank', value: words.rankText(overview) ?? '–' }}
        others={[
          { label: SCORE_HEADINGS.failures, value: failures },
          { label: SCORE_HEADINGS.mean, value: mean },
          { label: SCORE_HEADINGS.worst, value: worst },
        ]}
      />
      <p class="score-note">
        It ran on {counted(summary.seeds, 'hidden landscape')}. {words.standingText(entry, overview)}
      </p>
    </section>
  );
}
