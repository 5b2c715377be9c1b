import { type Entry, ENTRY_LIMITS, type Overview } from '../../competition/api';
import { rankText } from '../../competition/wording';
import { type Markup, markup } from '../../grading/output/html';
import { formatCount } from '../../numberText';
import type { Snapshot, StudentVisitor } from '../snapshot';
import type { EntryList } from '../store/entries';
import type { Student } from '../store/students';
import { trendChart } from './charts';
import { actionButton, page, phaseBadge, time } from './layout';
import { entryTags, figures, olderLink, resultDetails, scoreFigures } from './scores';

export interface StudentView {
  snapshot: Snapshot;
  visitor: StudentVisitor;
  overview: Overview;
  list: EntryList;
  /** Set for a page of older entries. */
  before?: number;
}

export function studentPage(view: StudentView): string {
  const { overview, before } = view;
  return page(view, {
    heading: overview.name,
    lead: 'Your best entry counts. Other students never see your code.',
    url: '/me',
    content: markup`<div class="split" data-live="/me/entries${before && `?before=${before}`}">${liveEntries(view)}</div>`,
  });
}

export function liveEntries(view: StudentView): Markup {
  const { snapshot, overview, list } = view;
  const { student } = view.visitor;
  const series = [{ name: overview.shownAs, trend: student.standing?.trend ?? [] }];
  const entries = list.entries.map((entry) => entryItem(snapshot.describe(entry)));
  return markup`<div>
<section class="card">
<div class="bar"><h2>Send a solver</h2><p data-part="phase">${phaseBadge(snapshot)}</p></div>
<div data-part="drop">${overview.phase === 'open' ? dropZone() : markup`<p class="empty">The site takes no entries now.</p>`}</div>
<p class="message" id="upload-message" role="status"></p>
</section>
<section class="card" data-part="entries"><h2>Your entries</h2>
${entries.length > 0 ? markup`<ol class="entries">${entries}</ol>` : markup`<p class="empty">You have sent no entries yet.</p>`}
${olderLink('/me', { before: list.older })}
</section>
</div>
<div data-part="standing">
${standingCard(view)}
${trendChart(series, snapshot.competition.par ?? [], 'Your score over time')}
${nameCard(student)}
</div>`;
}

function dropZone(): Markup {
  return markup`<label class="drop"><input type="file" multiple accept=".c,.h" data-limit="${ENTRY_LIMITS.kilobytes}">
<strong>Drop your <code>.c</code> file here</strong>
<span>or click to choose it</span>
<small class="muted">With any other .c and .h files that it uses, up to ${ENTRY_LIMITS.kilobytes} KB. Compile it first: a compile error here uses an entry.</small>
</label>`;
}

function standingCard({ overview }: StudentView): Markup {
  const own = overview.board.find(({ isYou }) => isYou);
  const facts: [string, string][] = [[overview.phase === 'final' ? 'Final rank' : 'Rank', rankText(overview) ?? '–']];
  if (overview.phase === 'open') facts.push(['Entries left today', formatCount(overview.entriesLeft)]);
  return markup`<section class="card standing" aria-label="Your rank">${figures(facts)}${own && scoreFigures(own.summary)}</section>`;
}

function nameCard({ showsName, alias, person }: Student): Markup {
  return markup`<section class="card"><h2>Your name on the leaderboard</h2>
<p>You are shown as <b><bdi>${showsName ? person.name : alias}</bdi></b>. Anybody can read the leaderboard.</p>
${actionButton('/api/me/name', showsName ? 'Show my alias' : 'Show my real name', { showsName: !showsName })}
</section>`;
}

function entryItem(entry: Entry): Markup {
  return markup`<li><div class="bar"><h3><a href="/me/entries/${entry.id}"><bdi>${entry.file}</bdi></a>${entryTags(entry)}</h3>
<span class="muted">${time(new Date(entry.receivedAt))}</span></div>
${resultDetails(entry.state)}</li>`;
}
