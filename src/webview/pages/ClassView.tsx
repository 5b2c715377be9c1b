import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { isOpen, itemsOf } from '../../grading/typedMarks/openItems';
import { STATUS_WORDS, type StudentResult } from '../../grading/results';
import type { PanelStatus } from '../../protocol/messages';
import { counted, formatCount } from '../../numberText';
import { baseName, formatMean, formatShare } from '../format';
import { send, useSavedState } from '../host';
import { MarkingView } from '../marking/MarkingView';
import { firstPlace, type MarkingPosition } from '../marking/queue';
import { Button, IconButton } from '../parts/controls';
import { type Column, DataTable } from '../parts/DataTable';
import { Figures } from '../parts/Figures';
import { Icon } from '../parts/Icon';
import { PageHeader } from '../parts/PageHeader';
import { Section } from '../parts/Section';

const openStudent = ({ id }: StudentResult): void => send({ type: 'openStudent', id });
const failureShare = ({ competition }: StudentResult): number | undefined =>
  competition && 1 - competition.found / competition.seeds;

const COLUMNS: Column<StudentResult>[] = [
  {
    name: 'Rank',
    title: 'In the competition',
    kind: 'number',
    width: 56,
    sortBy: ({ rank }) => rank,
    cell: ({ rank }) => rank ?? '–',
  },
  { name: 'Student', sortBy: ({ name }) => name, cell: (student) => <Name student={student} /> },
  {
    name: 'Points',
    title: 'The points so far, plus the most that the open items can add',
    kind: 'number',
    width: 68,
    sortBy: ({ marks }) => marks?.awarded,
    cell: (student) => <Points {...student} />,
  },
  {
    name: 'Mean',
    title: 'The course’s score',
    kind: 'number',
    width: 76,
    sortBy: ({ course }) => course?.mean,
    cell: ({ course }) => formatMean(course?.mean),
  },
  {
    name: 'Found',
    title: 'In the course’s evaluation',
    kind: 'number',
    width: 68,
    needs: 760,
    sortBy: ({ course }) => course?.found,
    cell: ({ course }) => (course ? formatShare(course.found, course.seeds) : '–'),
  },
  {
    name: 'Comp. failures',
    title: 'The share of the competition’s landscapes that failed',
    kind: 'number',
    width: 112,
    needs: 540,
    sortBy: failureShare,
    cell: ({ competition: scores }) => (scores ? formatShare(scores.seeds - scores.found, scores.seeds) : '–'),
  },
  {
    name: 'Comp. mean',
    title: 'The mean of the competition’s successful runs',
    kind: 'number',
    width: 100,
    needs: 680,
    sortBy: ({ competition }) => competition?.meanFound,
    cell: ({ competition }) => formatMean(competition?.meanFound),
  },
  {
    name: 'Comp. worst',
    title: 'The worst of the competition’s successful runs',
    kind: 'number',
    width: 100,
    needs: 880,
    sortBy: ({ competition }) => competition?.worstFound,
    cell: ({ competition }) => formatMean(competition?.worstFound),
  },
  {
    name: 'Page',
    title: 'The feedback page, with each item’s points and evidence',
    kind: 'action',
    width: 48,
    cell: ({ id, name }) => (
      <IconButton icon="book" label={`Feedback for ${name}`} onClick={() => send({ type: 'openFeedback', id })} />
    ),
  },
];

function markColumn(onMark: (place: MarkingPosition) => void): Column<StudentResult> {
  return {
    name: 'Mark',
    title: 'Type points or a comment',
    kind: 'action',
    width: 48,
    cell: (student) => (
      <IconButton icon="person" label={`Mark ${student.name}`} onClick={() => onMark(firstPlace([student]))} />
    ),
  };
}

interface ClassViewProps {
  folder: string;
  students: StudentResult[];
  /** How the download was read, what has changed, and who is missing from the gradebook. */
  notes?: string[];
  status: PanelStatus;
}

export function ClassView({ folder, students, notes, status }: ClassViewProps): VNode {
  const [place, setPlace] = useSavedState<MarkingPosition | null>(`class.marking ${folder}`, null);
  // Progress comes ten times a second, and changes the header alone.
  const body = useMemo(
    () => <Students students={students} notes={notes} onMark={setPlace} />,
    [students, notes, setPlace],
  );
  if (place && students.some(({ id }) => id === place.id)) {
    return <MarkingView students={students} place={place} onMove={setPlace} status={status} />;
  }
  return (
    <>
      <PageHeader title={`Class: ${baseName(folder)}`} detail={folder} status={status}>
        <Button icon="table" title="Open grades.csv" onClick={() => send({ type: 'openGradingFile', file: 'grades' })}>
          Grades
        </Button>
        <Button
          icon="flag"
          title="Open leaderboard.html"
          onClick={() => send({ type: 'openGradingFile', file: 'leaderboard' })}
        >
          Leaderboard
        </Button>
      </PageHeader>
      {body}
    </>
  );
}

interface StudentsProps extends Pick<ClassViewProps, 'students' | 'notes'> {
  onMark(place: MarkingPosition): void;
}

function Students({ students, notes = [], onMark }: StudentsProps): VNode {
  const columns = useMemo(() => [...COLUMNS, markColumn(onMark)], [onMark]);
  const open = students.flatMap(itemsOf).filter(isOpen).length;
  const [filter, setFilter] = useSavedState('class.filter', '');
  const shown = useMemo(() => students.filter((student) => matches(student, filter)), [students, filter]);
  const count = (test: (student: StudentResult) => unknown): string => formatCount(students.filter(test).length);
  const search = (
    <input
      type="search"
      class="text-input"
      aria-label="Find a student"
      placeholder="Find a student"
      value={filter}
      onInput={({ currentTarget }) => setFilter(currentTarget.value)}
    />
  );
  return (
    <div class="page-body">
      <section aria-label="Score">
        <Figures
          headline={{ label: 'Students', value: formatCount(students.length) }}
          others={[
            { label: 'Graded', value: count(({ status }) => status === 'graded') },
            { label: 'Not run', value: count(({ status }) => status !== 'graded') },
            { label: 'Flagged', value: count(({ marks }) => marks?.flags.length) },
          ]}
        />
      </section>
      <div class="class-actions">
        <Button look="primary" icon="person" disabled={open === 0} onClick={() => onMark(firstPlace(students))}>
          {open > 0 ? `Mark ${counted(open, 'open item')}` : 'No open items'}
        </Button>
        <Button
          icon="table"
          title="Choose your platform’s export, and get it back with the final marks"
          onClick={() => send({ type: 'chooseGradebook' })}
        >
          Fill In Gradebook…
        </Button>
      </div>
      {notes.length > 0 && (
        <ul class="class-notes" aria-label="Notes">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      <Section title="Results" aside={search}>
        <DataTable
          label="Students"
          rows={shown}
          columns={columns}
          sortedBy="Rank"
          onOpen={openStudent}
          remarksOf={remarksOf}
        />
        <p class="footnote">
          {shown.length > 0
            ? 'Click a student to open their code and replay. Points such as “+4?” are for you to decide.'
            : filter
              ? `No student matches “${filter}”.`
              : 'There are no submissions.'}
        </p>
      </Section>
    </div>
  );
}

/** By name, number, alias or status, whatever the letter case and accents. */
function matches({ name, number, alias, status }: StudentResult, filter: string): boolean {
  const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const text = plain([name, number, alias, STATUS_WORDS[status]].join(' '));
  return plain(filter)
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function Name({ student }: { student: StudentResult }): VNode {
  return (
    <>
      <Button look="link" onClick={() => openStudent(student)}>
        {student.name}
      </Button>
      {student.late && <span class="tag">late</span>}
    </>
  );
}

function remarksOf({ status, note, marks }: StudentResult): VNode[] {
  const flags = (marks?.flags ?? []).map((flag) => (
    <p key={flag} class="warning">
      <Icon name="flag" /> {flag}
    </p>
  ));
  if (status === 'graded') return flags;
  const reason = (
    <p key={status} class="bad">
      <strong class="toned">{STATUS_WORDS[status]}.</strong> {note}
    </p>
  );
  return [reason, ...flags];
}

function Points({ marks }: StudentResult): VNode {
  return (
    <>
      {marks?.awarded ?? '–'}
      {marks && marks.undecided > 0 && <span class="footnote"> +{marks.undecided}?</span>}
    </>
  );
}
