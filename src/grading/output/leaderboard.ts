import type { RankKey } from '../../assignment/assignment';
import type { Summary } from '../../evaluation/report';
import { counted } from '../../numberText';
import type { ClassReport } from '../classReport';
import { competitionScores } from '../ranking';
import { type Markup, markup, page } from './html';
import { competitionText, SCORE_HEADINGS } from './scoreText';

/** All that the public page knows of a student. */
interface Entry {
  name: string;
  rank?: number;
  competition?: Summary;
}

const BEST_OF: Record<RankKey, string> = {
  failures: 'fewest failures',
  mean: 'lowest mean',
  worst: 'shortest worst run',
};
const SCORE_KEYS = Object.keys(SCORE_HEADINGS) as RankKey[];
const PODIUM_PLACES = 3;

export function leaderboardPage({ assignment, students }: ClassReport): string {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const last = students.length + 1;
  // Ties are listed by the name that is shown. The class's own order would give aliases away.
  const entries = students
    .map(({ name, alias, rank, competition }): Entry => ({ name: alias ?? name, rank, competition }))
    .sort((a, b) => (a.rank ?? last) - (b.rank ?? last) || compare(a.name, b.name));
  const { landscapes, seconds } = assignment.competition;
  return page({
    title: `Leaderboard · ${assignment.title}`,
    kicker: assignment.title,
    heading: 'Leaderboard',
    lead: `${counted(students.length, 'student')} on the same ${counted(landscapes, 'hidden landscape')}. Ranked by ${rankingText(assignment.rankBy)}.`,
    style: 'leaderboard.css',
    script: 'leaderboard.js',
    content: markup`${podium(entries, assignment.rankBy)}
<section class="card">
<label class="search" hidden>Find a name <input type="search" autocomplete="off"></label>
<table>
<thead><tr>
<th scope="col" aria-sort="ascending"><button>Rank</button></th>
<th scope="col" class="name"><button>Name</button></th>
${SCORE_KEYS.map((key) => markup`<th scope="col"><button>${SCORE_HEADINGS[key]}</button></th>`)}
</tr></thead>
<tbody>
${entries.map(row)}
</tbody>
</table>
<p class="nobody" role="status" hidden>No name matches.</p>
</section>
<footer>Lower is better in every column. A failure is a landscape where the solver did not return the peak, or that was not
run because the solver had used its ${counted(seconds, 'second')} of work. The mean and the worst run count only the runs that
found the peak.</footer>`,
  });
}

/** "fewest failures, then lowest mean". */
export function rankingText(rankBy: RankKey[]): string {
  return rankBy.map((key) => BEST_OF[key]).join(', then ');
}

/** Left out where a tie would make it pick among equals. */
export function podium(entries: Entry[], rankBy: RankKey[]): Markup | undefined {
  const top = entries.filter(({ rank, competition }) => rank && rank <= PODIUM_PLACES && competition?.found);
  if (top.length !== PODIUM_PLACES) return undefined;
  const cards = top.map(({ name, rank, competition }) => {
    const text = competition && competitionText(competition);
    const scores = rankBy.map((key) => markup`<span class="muted">${SCORE_HEADINGS[key]} <b>${text?.[key]}</b></span>`);
    return markup`<li class="card"><span class="rank place-${rank}">${rank}</span><strong><bdi>${name}</bdi></strong>
${scores}</li>`;
  });
  return markup`<ol class="podium" aria-label="The top three">${cards}</ol>`;
}

function row({ name, rank, competition }: Entry): Markup {
  const nameCell = markup`<th scope="row" class="name"><bdi>${name}</bdi></th>`;
  if (!competition) return markup`<tr class="muted"><td>–</td>${nameCell}<td colspan="3">No result</td></tr>`;
  const [scores, text] = [competitionScores(competition), competitionText(competition)];
  const cells = SCORE_KEYS.map((key) => markup`<td data-value="${scores[key] ?? ''}">${text[key]}</td>`);
  const medal = competition.found > 0 && `place-${rank}`;
  return markup`<tr><td data-value="${rank}"><span class="rank ${medal}">${rank}</span></td>${nameCell}${cells}</tr>`;
}
