import type { ParScore } from '../../analysis/results';
import { type Markup, markup } from '../../grading/output/html';
import { podium, rankingText } from '../../grading/output/leaderboard';
import { rank } from '../../grading/ranking';
import { counted } from '../../numberText';
import type { RankedStudent, Snapshot } from '../snapshot';
import { shownName } from '../store/students';
import { sparkline, trendChart } from './charts';
import { page, type PageContext, phaseBadge } from './layout';
import { SCORE_HEADING_CELLS, scoreCells } from './scores';

const STUDENTS_IN_CHART = 5;

export function boardPage(context: PageContext): string {
  const { snapshot, visitor } = context;
  const { competition, rankBy } = snapshot.competition.assignment.grading;
  const you = visitor.role === 'student' && shownName(visitor.student);
  return page(context, {
    heading: 'Leaderboard',
    lead: `Everybody’s best solver, on the same ${counted(competition.landscapes, 'hidden landscape')}. Ranked by ${rankingText(rankBy)}.`,
    url: '/',
    content: markup`<div class="board" data-live="/board" data-you="${you}">${snapshot.memo(liveBoard)}</div>`,
  });
}

/** The same for everybody. The page's script replaces each `data-part` that has changed. */
export function liveBoard(snapshot: Snapshot): Markup {
  const { board, phase, queue, competition } = snapshot;
  const par = competition.par ?? [];
  const top = board.map(({ name, rank, summary }) => ({ name, rank, competition: summary }));
  const counts = [
    counted(board.length, 'student'),
    queue.length > 0 && `${counted(queue.length, 'entry', 'entries')} in the queue`,
  ];
  const series = board
    .slice(0, STUDENTS_IN_CHART)
    .map(({ name, student }) => ({ name, trend: student.standing?.trend ?? [] }));
  return markup`<div class="top" data-part="podium">${podium(top, competition.assignment.grading.rankBy)}</div>
<section class="card ranks" aria-label="Ranks">
<div class="bar">
<p data-part="phase">${phaseBadge(snapshot)} <span class="muted">${counts.filter(Boolean).join(' · ')}</span></p>
<input type="search" aria-label="Find a name" placeholder="Find a name" autocomplete="off">
</div>
<div data-part="table">
${board.length === 0 && markup`<p class="empty">Nobody is on the leaderboard yet.</p>`}
${
  board.length + par.length > 0 &&
  markup`<table>
<thead><tr><th scope="col">Rank</th><th scope="col" class="name">Name</th>${SCORE_HEADING_CELLS}<th scope="col" class="trend">Over time</th></tr></thead>
<tbody>${rows(snapshot, par)}</tbody>
</table>`
}
</div>
</section>
<div class="beside" data-part="notes">
${trendChart(series, par)}
<section class="card rules"><h2>How to read this</h2>
<p>For each score, lower is better. A <b>failure</b> is a landscape whose peak the solver did not return. <b>Mean calls</b>
and <b>worst run</b> are from the runs that found the peak.</p>
${par.length > 0 && markup`<p>The <b>par</b> rows are sample solvers, on landscapes of the same kind.</p>`}
<p>${
    phase === 'final'
      ? 'These ranks are from new hidden landscapes, which no entry had seen before the close. The charts show the scores before it.'
      : 'After the close, each best entry runs again on new hidden landscapes. That gives the final ranks.'
  }</p>
</section>
</div>`;
}

/** Each par score stands where it would rank, after any student who equals it. */
function rows({ board, competition }: Snapshot, par: ParScore[]): Markup[] {
  const all = [...board, ...par];
  const places = rank(
    all.map(({ summary }) => summary),
    competition.assignment.grading.rankBy,
  );
  return all
    .map((row, index) => ({ row, place: places[index] ?? 0 }))
    .sort((a, b) => a.place - b.place)
    .map(({ row }) => ('student' in row ? studentRow(row) : parRow(row)));
}

function studentRow({ rank, name, summary, student }: RankedStudent): Markup {
  const medal = summary.found > 0 && `place-${rank}`;
  return markup`<tr data-name="${name}"><td><span class="rank ${medal}">${rank}</span></td><th scope="row" class="name"><bdi>${name}</bdi></th>${scoreCells(summary)}<td class="trend">${sparkline(student.standing?.trend ?? [])}</td></tr>`;
}

function parRow({ name, summary }: ParScore): Markup {
  return markup`<tr class="par"><td><span class="tag">par</span></td><th scope="row" class="name">${name}</th>${scoreCells(summary)}<td class="trend"></td></tr>`;
}
