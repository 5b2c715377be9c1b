// Scores and results, as several pages show them.
import type { Entry, EntryState } from '../../competition/api';
import { failureName, queueText, whyNoScore } from '../../competition/wording';
import type { Summary } from '../../evaluation/report';
import { type Markup, markup } from '../../grading/output/html';
import { competitionText, SCORE_HEADINGS } from '../../grading/output/scoreText';
import { counted } from '../../numberText';

const SCORE_KEYS = ['failures', 'mean', 'worst'] as const;

export const SCORE_HEADING_CELLS = SCORE_KEYS.map((key) => markup`<th scope="col">${SCORE_HEADINGS[key]}</th>`);

export function scoreCells(summary: Summary): Markup[] {
  const text = competitionText(summary);
  return SCORE_KEYS.map((key) => markup`<td>${text[key]}</td>`);
}

export function figures(pairs: [label: string, value: string][]): Markup {
  return markup`<dl class="figures">${pairs.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
}

export function scoreFigures(summary: Summary): Markup {
  const text = competitionText(summary);
  return figures(SCORE_KEYS.map((key) => [SCORE_HEADINGS[key], text[key]]));
}

export function entryTags({ counts, hidden }: Entry): Markup {
  return markup`${counts && markup` <span class="tag good">Best</span>`}${hidden && markup` <span class="tag bad">Hidden</span>`}`;
}

export function resultDetails(state: EntryState): Markup {
  if (state.status === 'queued') return markup`<p class="queued">${queueText(state.place)}</p>`;
  if (state.status !== 'graded') {
    const [sentence, ...errors] = whyNoScore(state);
    return markup`<p class="bad">${sentence}</p>${errors.map((error) => markup`<pre>${error}</pre>`)}`;
  }
  const failures = state.failures.map(
    ({ kind, count }) =>
      markup`<li>${failureName(kind)} <span class="muted">on ${counted(count, 'landscape')}</span></li>`,
  );
  return markup`${scoreFigures(state.summary)}${failures.length > 0 && markup`<ul class="failures">${failures}</ul>`}`;
}

export function olderLink(url: string, query: Record<string, number | undefined>): Markup | false {
  const pairs = Object.entries(query).flatMap(([name, id]) => (id ? `${name}=${id}` : []));
  return (
    query.before !== undefined && markup`<p class="older"><a href="${url}?${pairs.join('&')}">Older entries</a></p>`
  );
}
