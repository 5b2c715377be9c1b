import type { RankKey } from '../../assignment/assignment';
import type { Summary } from '../../evaluation/report';
import type { Grade } from '../assess';
import { RUBRIC } from '../marks/rubric';
import { competitionScores } from '../ranking';
import { type RubricItem, STATUS_WORDS } from '../results';
import { competitionLine, courseLine, SCORE_HEADINGS } from './scoreText';

interface Test {
  name: string;
  score: number;
  max_score: number;
  status: 'passed' | 'failed';
  output: string;
  visibility: 'visible' | 'hidden';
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
    tests: [...items.map(itemTest), ...(marks?.flags ?? []).map(flagTest)],
    leaderboard: competition ? columns(competition, rankBy) : [],
  };
}

function overview({ status, note, course, competition, marks, findings }: Grade): string {
  const paragraphs = [
    status === 'graded' ? note : `${STATUS_WORDS[status]}. ${note}`,
    course && competition && `${courseLine(course)}\n${competitionLine(competition)}`,
    marks?.undecided && `Up to ${marks.undecided} more points are for the marker to decide.`,
    ...findings.map(({ title, file, line, message, hint }) => `${title} (${file}, line ${line})\n${message}\n${hint}`),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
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

function flagTest(flag: string): Test {
  return { name: 'Flag for the marker', score: 0, max_score: 0, status: 'failed', output: flag, visibility: 'hidden' };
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
