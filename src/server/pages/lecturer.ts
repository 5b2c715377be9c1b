import type { EntryState } from '../../competition/api';
import { queueText } from '../../competition/wording';
import { type Markup, markup } from '../../grading/output/html';
import { counted, formatCount } from '../../numberText';
import { INVITATIONS_FILE } from '../invitations';
import type { RankedStudent, Snapshot } from '../snapshot';
import { MAX_ENTRIES_PER_DAY } from '../store/competition';
import type { EntryList, StoredEntry } from '../store/entries';
import type { Student } from '../store/students';
import { hideButton } from './entry';
import { actionButton, page, type PageContext, phaseBadge, time } from './layout';
import { entryTags, figures, olderLink, SCORE_HEADING_CELLS, scoreCells } from './scores';

/** The settings, and the entries of everybody or of one student. */
export function lecturerPage(context: PageContext, { entries, older }: EntryList, studentId?: number): string {
  const { snapshot } = context;
  const student = studentId === undefined ? undefined : snapshot.student(studentId);
  const table = markup`<div class="scrolls"><table>
<thead><tr><th scope="col" class="name">Student</th><th scope="col" class="name">Entry</th><th scope="col" class="name detail">Sent</th>${SCORE_HEADING_CELLS}<td></td></tr></thead>
<tbody>${entries.map((entry) => entryRow(snapshot, entry))}</tbody>
</table></div>`;
  return page(context, {
    heading: student?.person.name ?? 'Entries',
    lead: 'Click an entry to read its code and findings.',
    url: '/lecturer',
    content: markup`${!student && markup`<div class="split">${settingsCard(snapshot)}${classCard(snapshot)}</div>`}
<section class="card list"><h2>Entries, the newest first</h2>
${entries.length > 0 ? table : markup`<p class="empty">There are no entries yet.</p>`}
${olderLink('/lecturer', { student: studentId, before: older })}
</section>`,
  });
}

function settingsCard(snapshot: Snapshot): Markup {
  const { opensAt, closesAt, entriesPerDay } = snapshot.competition;
  const timeField = (label: string, name: string, value: Date | null): Markup =>
    markup`<label>${label}<input type="datetime-local" name="${name}" data-time="${value?.toISOString()}"></label>`;
  return markup`<form class="card" method="post" action="/api/settings">
<div class="bar"><h2>Settings</h2>${phaseBadge(snapshot)}</div>
<div class="fields">
${timeField('Opens', 'opensAt', opensAt)}
${timeField('Closes', 'closesAt', closesAt)}
<label>Entries per day<input type="number" name="entriesPerDay" value="${entriesPerDay}" min="1" max="${MAX_ENTRIES_PER_DAY}" required></label>
</div>
<div class="bar"><p class="muted">Times are in your own time zone. An empty time means no limit.</p><button class="primary">Save</button></div>
<p class="message" role="alert"></p>
</form>`;
}

function classCard({ students, board, queue }: Snapshot): Markup {
  const withoutFinal = students.filter(({ finalResult }) => finalResult && finalResult.status !== 'graded');
  const names = withoutFinal.map(({ person }) => person.name).join(', ');
  return markup`<section class="card"><h2>The class</h2>
${figures([
  ['Students', formatCount(students.length)],
  ['On the leaderboard', formatCount(board.length)],
  ['In the queue', formatCount(queue.length)],
])}
${names && markup`<p class="bad">The final run gave no score for ${names}. Start the site again to repeat it.</p>`}
<p><a class="button" href="/lecturer/entries.zip">Download entries</a> <a class="button" href="/lecturer/ranks.csv">Download ranks</a></p>
<p class="muted">The zip has each student’s best entry. Grade it with <code>mountain&nbsp;grade</code>.</p>
</section>`;
}

function entryRow(snapshot: Snapshot, stored: StoredEntry): Markup {
  const entry = snapshot.describe(stored);
  return markup`<tr><th scope="row" class="name">${studentLink(snapshot.student(stored.studentId))}</th>
<td class="name"><a href="/lecturer/entries/${entry.id}"><bdi>${entry.file}</bdi></a>${entryTags(entry)}</td>
<td class="name muted detail">${time(stored.receivedAt)}</td>${resultCells(entry.state)}<td>${hideButton(entry)}</td></tr>`;
}

function resultCells(state: EntryState): Markup | Markup[] {
  if (state.status === 'graded') return scoreCells(state.summary);
  if (state.status === 'queued') return markup`<td colspan="3" class="muted">${queueText(state.place)}</td>`;
  return markup`<td colspan="3" class="bad">${state.status === 'did-not-run' ? 'Does not build' : 'Could not be graded'}</td>`;
}

function studentLink(student: Student | undefined): Markup | undefined {
  return student && markup`<a href="/lecturer?student=${student.id}"><bdi>${student.person.name}</bdi></a>`;
}

export function studentsPage(context: PageContext): string {
  const { students, board } = context.snapshot;
  const ranked = new Map(board.map((row) => [row.student.id, row]));
  return page(context, {
    heading: 'Students',
    lead: `${counted(students.length, 'student')}. Their links are in ${INVITATIONS_FILE}, in the competition’s folder. To add a student, save the roster with a new row.`,
    url: '/lecturer/students',
    content: markup`<section class="card list" aria-label="Students">
<div class="bar"><h2>Names, aliases and links</h2><input type="search" aria-label="Find a name" placeholder="Find a name" autocomplete="off"></div>
<div class="scrolls"><table>
<thead><tr><th scope="col" class="name">Name</th><th scope="col" class="name detail">Number or email</th><th scope="col" class="name">Alias</th><th scope="col">Rank</th><th scope="col">Link</th></tr></thead>
<tbody>${students.map((student) => studentRow(student, ranked.get(student.id)))}</tbody>
</table></div>
</section>
<dialog class="card" aria-labelledby="new-link"><h2 id="new-link">The new link</h2>
<p>Send it to the student. It is also in ${INVITATIONS_FILE}.</p>
<input readonly aria-labelledby="new-link">
<form method="dialog"><button class="primary">Done</button></form>
</dialog>`,
  });
}

function studentRow(student: Student, ranked: RankedStudent | undefined): Markup {
  const { id, person, alias, linkHash } = student;
  const question = linkHash === null ? undefined : `The link that ${person.name} has now will stop working. Continue?`;
  const revoke = question
    ? actionButton(`/api/students/${id}/revoke`, 'Revoke', {}, question)
    : markup`<span class="tag bad">Revoked</span>`;
  return markup`<tr data-name="${person.name} ${alias}"><th scope="row" class="name">${studentLink(student)}</th>
<td class="name muted detail">${person.number ?? person.email}</td><td class="name">${alias}</td><td>${ranked?.rank ?? '–'}</td>
<td>${revoke} ${actionButton(`/api/students/${id}/new-link`, 'New link', {}, question)}</td></tr>`;
}
