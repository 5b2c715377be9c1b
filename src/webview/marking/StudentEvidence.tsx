import type { VNode } from 'preact';
import { STATUS_WORDS, type StudentResult } from '../../grading/results';
import { counted, formatCount } from '../../numberText';
import { formatMean } from '../format';
import { send } from '../host';
import { Button } from '../parts/controls';
import { Icon } from '../parts/Icon';
import { Notice } from '../parts/Notice';
import { Section } from '../parts/Section';

const MAX_FINDINGS = 5;

/** What the runs showed of the student's solver, in short. */
export function StudentEvidence({ student }: { student: StudentResult }): VNode {
  const { id, status, note, course, marks, findings } = student;
  const replay = status === 'graded' && (
    <Button look="link" icon="play" onClick={() => send({ type: 'openStudent', id })}>
      Replay
    </Button>
  );
  return (
    <Section title="What the runs showed" aside={replay}>
      {course ? (
        <p>
          Mean {formatMean(course.mean)}. It found the peak on {formatCount(course.found)} of{' '}
          {counted(course.seeds, 'seed')}.
        </p>
      ) : (
        <p>
          <strong>{STATUS_WORDS[status]}.</strong> {note}
        </p>
      )}
      {marks?.flags.map((flag) => (
        <Notice key={flag} severity="warning">
          {flag}
        </Notice>
      ))}
      {course &&
        findings.slice(0, MAX_FINDINGS).map(({ severity, title, message, file, line }, index) => (
          <details key={`${id} ${index}`} class={`marking-finding ${severity}`}>
            <summary>
              <Icon name={severity} /> {title}{' '}
              <span class="muted">
                {file}:{line}
              </span>
            </summary>
            <p>{message}</p>
          </details>
        ))}
    </Section>
  );
}
