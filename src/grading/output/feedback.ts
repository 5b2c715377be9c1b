import type { Assignment } from '../../assignment/assignment';
import { formatSeeds } from '../../assignment/seeds';
import { type Finding, SEVERITY_WORDS } from '../../diagnosis/finding';
import type { Summary } from '../../evaluation/report';
import { type SolverSource, textOfLine } from '../../solver/source';
import { counted, formatCount, twoDecimals } from '../../words';
import type { Picture } from '../pictures';
import { type Marks, type RubricItem, STATUS_WORDS, type StudentResult } from '../results';
import { type Markup, markup, page } from './html';
import { competitionText, meanText } from './scoreText';

export interface Feedback {
  student: StudentResult;
  assignment: Assignment;
  source?: SolverSource;
  pictures: Picture[];
}

const MAX_SEEDS_LISTED = 12;
const LONGEST_CODE_LINE = 200;

/** A page to hand to the student. It leaves out the marker's flags, and all about anyone else. */
export function feedbackPage({ student, assignment, source, pictures }: Feedback): string {
  const { name, alias, status, note, course, competition, marks, findings } = student;
  const cards = findings.map((finding, index) => {
    const picture = pictures.find((other) => other.finding === index);
    return findingCard(finding, source, picture);
  });
  const lead = [source && `Feedback on ${source.entry}.`, alias && `On the leaderboard you are ${alias}.`];
  return page({
    title: `${name} · ${assignment.title}`,
    kicker: assignment.title,
    heading: name,
    lead: lead.filter(Boolean).join('\n') || 'Feedback on your submission.',
    style: 'feedback.css',
    content: markup`${
      status !== 'graded' &&
      markup`<section class="card notice"><h2>${STATUS_WORDS[status]}</h2><p>${note}</p></section>`
    }
${course && competition && markup`<div class="scores">${courseCard(course, assignment, note)}${competitionCard(competition)}</div>`}
${marks && marksSection(marks)}
${(course || cards.length > 0) && markup`<h2>What the runs showed</h2>`}
${cards.length > 0 ? cards : course && markup`<p class="card">The runs showed nothing wrong.</p>`}`,
  });
}

function figure(value: string, label: string): Markup {
  return markup`<div><dt>${label}</dt><dd>${value}</dd></div>`;
}

function courseCard(course: Summary, { seeds }: Assignment, skipReason: string | undefined): Markup {
  const penalty = course.penalty ? `Failed seeds make up ${twoDecimals(course.penalty)} of the mean. ` : '';
  return markup`<section class="card"><h2>Evaluation</h2>
<dl>${figure(meanText(course.mean), 'mean score')}${figure(`${formatCount(course.found)} of ${formatCount(course.seeds)}`, 'peaks found')}</dl>
<p class="muted">Seeds ${seeds}. ${skipReason ?? `${penalty}A seed scores its calls, or the landscape’s number of cells if it fails.`}</p>
</section>`;
}

function competitionCard(competition: Summary): Markup {
  const { failures, mean, worst } = competitionText(competition);
  const skipped =
    competition.skipped > 0 && ` ${formatCount(competition.skipped)} were not run, and count as failures.`;
  return markup`<section class="card"><h2>Competition</h2>
<dl>${figure(failures, 'failures')}${figure(mean, 'mean calls')}${figure(worst, 'worst run')}</dl>
<p class="muted">${counted(competition.seeds, 'hidden landscape')}.${skipped} The mean and the worst run are of those where the peak was found.</p>
</section>`;
}

function marksSection({ items, awarded, undecided, maxPoints }: Marks): Markup {
  const open =
    undecided > 0 && markup` <span class="muted">so far, and up to ${undecided} more for the marker to decide</span>`;
  return markup`<h2>Marks</h2>
<section class="card">
<p class="total"><strong>${awarded} of ${maxPoints}</strong>${open}</p>
<table>${items.map(itemRow)}</table>
</section>`;
}

function itemRow({ title, points, maxPoints, evidence }: RubricItem): Markup {
  const kind = points === null ? 'open' : points >= maxPoints ? 'full' : 'short';
  return markup`<tr><th scope="row">${title}<span class="muted">${evidence}</span></th>
<td><span class="points ${kind}">${points ?? '?'} / ${maxPoints}</span>${points === null && markup`<small class="muted">for the marker</small>`}</td></tr>`;
}

function findingCard(finding: Finding, source: SolverSource | undefined, picture: Picture | undefined): Markup {
  const { severity, title, message, hint, file, line, seeds } = finding;
  const code = source && textOfLine(source.files, finding)?.trim().slice(0, LONGEST_CODE_LINE);
  const listed = formatSeeds(seeds.slice(0, MAX_SEEDS_LISTED)).replaceAll(',', ', ');
  const affected = `${counted(seeds.length, 'seed')}: ${listed}${seeds.length > MAX_SEEDS_LISTED ? ', …' : ''}`;
  return markup`<article class="card finding ${severity}">
<h3><span class="severity">${SEVERITY_WORDS[severity]}</span> ${title}</h3>
<p>${message}</p>
<p class="hint">${hint}</p>
<p class="muted place">${file}, line ${line}${seeds.length > 0 && ` · ${affected}`}</p>
${code && markup`<pre><code>${code}</code></pre>`}
${
  picture &&
  markup`<figure><img src="data:image/png;base64,${picture.png}" alt="The solver’s path on the landscape of seed ${picture.seed}">
<figcaption class="muted">To step through it, run “Mountain: Replay Seed” with seed ${picture.seed}.</figcaption></figure>`
}
</article>`;
}
