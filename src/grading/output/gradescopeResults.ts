import type { RankKey } from '../../assignment/assignment';
import { type Finding, withSymptoms } from '../../diagnosis/finding';
import type { Summary } from '../../evaluation/report';
import type { Grade } from '../assess';
import { RUBRIC } from '../automaticMarks/scheme';
import { competitionScores } from '../ranking';
import { type RubricItem, STATUS_WORDS } from '../results';
import { causesText } from './causesText';
import { competitionLine, courseLine, SCORE_HEADINGS } from './scoreText';

interface Test {
  name: string;
  score: number;
  max_score: number;
  status: 'passed' | 'failed';
  output: string;
  /** Never hidden: one hidden test hides the student's total too. */
  visibility: 'visible';
}

interface LeaderboardColumn {
  name: string;
  value: number;
  order: 'asc';
}

/** Gradescope's results.json. */
export interface GradescopeResults {
  score: number;
  output: string;
  output_format: 'text';
  test_output_format: 'text';
  test_name_format: 'text';
  /** The flags for the marker are printed there. */
  stdout_visibility: 'hidden';
  tests: Test[];
  leaderboard: LeaderboardColumn[];
}

export function gradescopeResults(grade: Grade, rankBy: readonly RankKey[]): GradescopeResults {
  const { marks, note = '', competition } = grade;
  const items = marks?.items ?? RUBRIC.map((item) => ({ ...item, points: 0, evidence: note }));
  return {
    score: marks?.awarded ?? 0,
    output: overview(grade),
    // Findings quote the student's code, which must not be read as HTML.
    output_format: 'text',
    test_output_format: 'text',
    test_name_format: 'text',
    stdout_visibility: 'hidden',
    tests: items.map(itemTest),
    leaderboard: competition ? columns(competition, rankBy) : [],
  };
}

function overview({ status, note, course, competition, competitionCauses, marks, findings }: Grade): string {
  const paragraphs = [
    status === 'graded' ? note : `${STATUS_WORDS[status]}. ${note}`,
    course && competition && `${courseLine(course)}\n${competitionLine(competition)}`,
    marks?.undecided && `Up to ${marks.undecided} more points are for the marker to decide.`,
    ...withSymptoms(findings).map(findingText),
    competition && competition.found < competition.seeds && causesText(competition, competitionCauses),
    ...withSymptoms(competitionCauses?.findings ?? []).map(findingText),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

function findingText({ title, file, line, message, hint }: Finding): string {
  return `${title} (${file}, line ${line})\n${message}\n${hint}`;
}

/** Gradescope has no status for an open item, so its name says that it is one. */
function itemTest({ title, points, maxPoints, evidence }: RubricItem): Test {
  return {
    name: points === null ? `${title} (for the marker to decide)` : title,
    score: points ?? 0,
    max_score: maxPoints,
    status: points ? 'passed' : 'failed',
    output: evidence,
    visibility: 'visible',
  };
}

/** Gradescope sorts by the first column. A solver that found nothing has no mean and no worst run. */
function columns(competition: Summary, rankBy: readonly RankKey[]): LeaderboardColumn[] {
  const scores = competitionScores(competition);
  return [...new Set([...rankBy, ...(Object.keys(SCORE_HEADINGS) as RankKey[])])].flatMap((key) => {
    const value = scores[key];
    const name = SCORE_HEADINGS[key] + (key === 'failures' ? ' (%)' : '');
    return value === null ? [] : [{ name, value: Number(value.toFixed(3)), order: 'asc' as const }];
  });
}
