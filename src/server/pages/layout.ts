import { Markup, markup } from '../../grading/output/html';
import { readResource } from '../../paths';
import type { Snapshot, Visitor } from '../snapshot';
import { timeText } from '../timeText';

/** Who is looking, and at which moment. */
export interface PageContext {
  snapshot: Snapshot;
  visitor: Visitor;
}

interface Page {
  heading: string;
  lead?: Markup | string;
  /** Its address, if it is in the menu. */
  url?: string;
  content: Markup;
}

const RIDGE = new Markup(readResource('grading', 'ridge.svg'));
const MENUS: Record<Visitor['role'], Record<string, string>> = {
  nobody: { '/': 'Leaderboard', '/join': 'Enter' },
  student: { '/': 'Leaderboard', '/me': 'My entries' },
  lecturer: { '/': 'Leaderboard', '/lecturer': 'Entries', '/lecturer/students': 'Students' },
};
const ERROR_HEADINGS: Record<number, string> = { 401: 'Use your link', 403: 'Not for you', 404: 'Not found' };

export function page({ snapshot, visitor }: PageContext, { heading, lead, url, content }: Page): string {
  const { title } = snapshot.competition.assignment;
  const links = Object.entries(MENUS[visitor.role]).map(
    ([href, label]) => markup`<a href="${href}" aria-current="${href === url ? 'page' : 'false'}">${label}</a>`,
  );
  const signOut = markup`<form method="post" action="/api/sign-out" data-then="/"><button>Sign out</button></form>`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${heading} · ${title}</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/site.css">
<script type="module" src="/site.js"></script>
</head>
<body>
<header>
${RIDGE}
<div class="column">
<nav>${links}${visitor.role !== 'nobody' && signOut}</nav>
<p class="kicker">${title}</p><h1><bdi>${heading}</bdi></h1><p class="lead">${lead}</p>
</div>
</header>
<main class="column">
<noscript><p class="card notice">This site needs JavaScript.</p></noscript>
${content}
</main>
<p class="offline" role="status" hidden>The site does not answer. Trying again…</p>
</body>
</html>
`.text;
}

/** The page's script shows it in the reader's own time zone. */
export function time(date: Date): Markup {
  return markup`<time datetime="${date.toISOString()}">${timeText(date)}</time>`;
}

/** A button that sends `values` to `action`, and then loads the page again. */
export function actionButton(action: string, label: string, values: object = {}, question?: string): Markup {
  return markup`<form class="action" method="post" action="${action}" data-values="${JSON.stringify(values)}" data-confirm="${question}"><button>${label}</button></form>`;
}

export function phaseBadge({ phase, competition: { opensAt, closesAt } }: Snapshot): Markup {
  const text = {
    'not-open': markup`Opens ${opensAt ? time(opensAt) : ''}`,
    open: closesAt ? markup`Open until ${time(closesAt)}` : 'Open',
    closed: 'Closed. Computing the final ranks…',
    final: 'Closed. The ranks are final',
  }[phase];
  return markup`<span class="phase ${phase}"><span>${text}</span></span>`;
}

export function errorPage(context: PageContext, status: number, message: string): string {
  const heading = ERROR_HEADINGS[status] ?? 'Not possible just now';
  return page(context, { heading, content: markup`<p class="card notice">${message}</p>` });
}

/** A personal link opens this page, whose script reads the token after the #. */
export function joinPage(context: PageContext): string {
  return page(context, {
    heading: 'Enter the competition',
    lead: 'Entering is optional. You are shown under an alias, unless you choose your name.',
    url: '/join',
    content: markup`<section class="card" id="join">
<h2>Open your personal link</h2>
<p>Your lecturer has sent you a link. Open it in this browser to send a solver and to see your entries.
In VS Code, run <b>Mountain: Submit to Competition</b> and paste the link there.</p>
<p class="muted">Keep the link to yourself. Anybody who has it can read your code and enter as you.</p>
<p class="message" role="alert"></p>
</section>`,
  });
}
