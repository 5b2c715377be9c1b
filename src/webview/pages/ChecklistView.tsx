import type { VNode } from 'preact';
import type { Marks, RubricItem } from '../../grading/results';
import type { PanelStatus } from '../../protocol/messages';
import { counted } from '../../numberText';
import { baseName } from '../format';
import { EvaluateButton } from '../parts/EvaluateButton';
import { Figures } from '../parts/Figures';
import { Icon, type IconName } from '../parts/Icon';
import { Notice } from '../parts/Notice';
import { PageHeader } from '../parts/PageHeader';
import { Section } from '../parts/Section';
import { ShareBar } from '../parts/ShareBar';

export function ChecklistView({ solver, marks, status }: { solver: string; marks: Marks; status: PanelStatus }): VNode {
  const { items, awarded, undecided, maxPoints, flags } = marks;
  return (
    <>
      <PageHeader title={`Checklist: ${baseName(solver)}`} detail="By the handout’s marking scheme" status={status}>
        <EvaluateButton />
      </PageHeader>
      <div class="page-body single">
        <section class="section" aria-label="Score">
          <Figures
            headline={{ label: 'Points that the runs show', value: `${awarded} of ${maxPoints}` }}
            others={[
              { label: 'For the marker to decide', value: String(undecided) },
              { label: 'Not earned', value: String(Number((maxPoints - awarded - undecided).toFixed(2))) },
            ]}
          />
          <ShareBar solid={awarded} hatched={undecided} hatchedTone="neutral" whole={maxPoints} />
          <p class="score-note">
            {undecided > 0 && `Runs can’t decide everything: the marker can add up to ${counted(undecided, 'point')}. `}
            Your lecturer gives the real mark.
          </p>
        </section>
        {flags.map((flag) => (
          <Notice key={flag} severity="warning">
            {flag}
          </Notice>
        ))}
        <Section title="Item by item">
          <ul class="checklist">
            {items.map((item) => (
              <Item key={item.id} {...item} />
            ))}
          </ul>
        </Section>
      </div>
    </>
  );
}

function Item({ title, points, maxPoints, evidence }: RubricItem): VNode {
  const [tone, icon] = lookOfPoints(points, maxPoints);
  return (
    <li class={tone}>
      <Icon name={icon} />
      <h3>{title}</h3>
      <strong class="toned">{points === null ? `up to ${maxPoints}` : `${points} of ${maxPoints}`}</strong>
      <p class="muted">{evidence}</p>
    </li>
  );
}

export function lookOfPoints(points: number | null, maxPoints: number): [tone: string, icon: IconName] {
  if (points === null) return ['neutral', 'person'];
  if (points === 0) return ['bad', 'error'];
  return points < maxPoints ? ['warning', 'partly'] : ['good', 'success'];
}
