import type { Assignment } from '../../assignment/assignment';
import type { Summary } from '../../evaluation/report';
import type { SolverSource } from '../../solver/source';
import { counted, formatCount, formatDecimal } from '../../numberText';
import type { Picture } from '../pictures';
import { type CompetitionCauses, type Marks, type RubricItem, STATUS_WORDS, type StudentResult } from '../results';
import { causesText, replayAdvice } from './causesText';
import { findingCard } from './findingCard';
import { type Markup, markup, page } from './html';
import { competitionText, meanText } from './scoreText';

export interface Feedback {
  student: StudentResult;
  assignment: Assignment;
  source?: SolverSource;
  pictures: Picture[];
}

/** A page to hand to the student. It leaves out the marker's flags, and everything about other students. */
export function feedbackPage({ student, assignment, source, pictures }: Feedback): string {
  const { name, alias, status, note, course, competition, competitionCauses, marks, comment, findings } = student;
  const cards = findings.map((finding, index) => {
    const picture = pictures.find((other) => other.finding === index && other.seed === finding.example?.seed);
    return findingCard(finding, source, picture);
  });
  const isFaultless = competition?.found === competition?.seeds;
  const nothingWrong = isFaultless
    ? 'The runs showed nothing wrong.'
    : `No problem was found on seeds ${assignment.seeds}.`;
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
${comment && markup`<h2>From the marker</h2><p class="card comment">${comment}</p>`}
${marks && marksSection(marks)}
${(course || cards.length > 0) && markup`<h2>What the runs showed</h2>`}
${cards.length > 0 ? cards : course && markup`<p class="card">${nothingWrong}</p>`}
${competition && competition.found < competition.seeds && causesSection(competition, competitionCauses, assignment, source)}`,
  });
}

function causesSection(
  competition: Summary,
  causes: CompetitionCauses | undefined,
  assignment: Assignment,
  source: SolverSource | undefined,
): Markup {
  const seed = causes?.findings[0]?.example?.seed;
  return markup`<h2>Why it failed in the competition</h2>
<p class="card">${causesText(competition, causes)} ${seed !== undefined && replayAdvice(assignment, seed)}</p>
${causes?.findings.map((finding) => findingCard(finding, source))}`;
}

function figure(value: string, label: string): Markup {
  return markup`<div><dt>${label}</dt><dd>${value}</dd></div>`;
}

function courseCard(course: Summary, { seeds }: Assignment, skipReason: string | undefined): Markup {
  const penalty = course.penalty ? `Failed seeds add ${formatDecimal(course.penalty)} to the mean. ` : '';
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
<p class="muted">${counted(competition.seeds, 'hidden landscape')}.${skipped} The mean and the worst run count only the runs that found the peak.</p>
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

function itemRow({ title, points, maxPoints, evidence, typed }: RubricItem): Markup {
  const overrides = typed && typed.automaticPoints !== null && typed.automaticPoints !== points;
  const reason = typed ? `The marker gave these points.${overrides ? '' : ` From the runs: ${evidence}`}` : evidence;
  const kind = points === null ? 'open' : points >= maxPoints ? 'full' : 'short';
  return markup`<tr><th scope="row">${title}<span class="muted">${reason}</span></th>
<td><span class="points ${kind}">${points ?? '?'} / ${maxPoints}</span>${points === null && markup`<small class="muted">for the marker</small>`}</td></tr>`;
}
