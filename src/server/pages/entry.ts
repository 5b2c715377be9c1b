import { HIDDEN } from '../../competition/wording';
import { type Finding, SEVERITY_WORDS } from '../../diagnosis/finding';
import { type Markup, markup } from '../../grading/output/html';
import { counted } from '../../numberText';
import type { EntryWithCode } from '../store/entries';
import { actionButton, page, type PageContext, time } from './layout';
import { entryTags, resultDetails } from './scores';

/** One entry with its code. The lecturer can hide it, and gets its findings once they are ready. */
export function entryPage(context: PageContext, stored: EntryWithCode, findings?: Finding[]): string {
  const { snapshot, visitor } = context;
  const entry = snapshot.describe(stored);
  const isLecturer = visitor.role === 'lecturer';
  const files = Object.entries(stored.source.files);
  const anchorOf = ({ file, line }: Finding): string => `f${files.findIndex(([name]) => name === file)}-${line}`;
  const marked = new Set(findings?.map(anchorOf));
  const isComplete = entry.state.status !== 'queued' && (findings !== undefined || !isLecturer);
  const parts = markup`<section class="card" data-part="result">
<div class="bar"><h2>On the hidden landscapes${entryTags(entry)}</h2>${isLecturer && hideButton(entry)}</div>
${resultDetails(entry.state)}
${entry.hidden && !isLecturer && markup`<p class="bad">${HIDDEN}</p>`}
</section>
${isLecturer && findingsCard(findings, snapshot.competition.assignment.seeds, anchorOf)}
<div data-part="code">${files.map(([name, text], index) => listing(name, text, `f${index}`, marked))}</div>`;
  const url = `/${isLecturer ? 'lecturer' : 'me'}/entries/${entry.id}`;
  return page(context, {
    heading: (isLecturer && snapshot.student(stored.studentId)?.person.name) || entry.file,
    lead: markup`${isLecturer && markup`<bdi>${entry.file}</bdi>, `}${isLecturer ? 'sent' : 'Sent'} ${time(stored.receivedAt)}`,
    content: isComplete ? parts : markup`<div data-live="${url}">${parts}</div>`,
  });
}

function findingsCard(findings: Finding[] | undefined, seeds: string, anchorOf: (finding: Finding) => string): Markup {
  return markup`<section class="card" data-part="findings"><h2>Findings <span class="muted">on the assignment’s seeds, ${seeds}</span></h2>
${findings?.map((finding) => findingItem(finding, anchorOf(finding))) ?? markup`<p class="queued">The solver is still running…</p>`}
${findings?.length === 0 && markup`<p>The runs showed nothing wrong.</p>`}
</section>`;
}

export function hideButton({ id, hidden }: { id: number; hidden: boolean }): Markup {
  return actionButton(`/api/entries/${id}/hidden`, hidden ? 'Show again' : 'Hide', { hidden: !hidden });
}

function findingItem({ severity, title, message, file, line, seeds }: Finding, anchor: string): Markup {
  return markup`<article class="finding ${severity}"><h3><span class="tag">${SEVERITY_WORDS[severity]}</span> ${title}</h3>
<p>${message}</p>
<p class="muted"><a href="#${anchor}"><bdi>${file}</bdi>, line ${line}</a>${seeds.length > 0 && ` · ${counted(seeds.length, 'seed')}`}</p>
</article>`;
}

function listing(name: string, text: string, prefix: string, marked: Set<string>): Markup {
  const lines = text
    .trimEnd()
    .split('\n')
    .map((line, index) => {
      const id = `${prefix}-${index + 1}`;
      return marked.has(id) ? markup`<mark id="${id}">${line}</mark>` : markup`<span>${line}</span>`;
    });
  return markup`<section class="card"><h2><bdi>${name}</bdi></h2><pre class="listing" tabindex="0"><code>${lines}</code></pre></section>`;
}
