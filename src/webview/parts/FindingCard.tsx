import type { ComponentChildren, VNode } from 'preact';
import { type Example, type Finding, SEVERITY_WORDS } from '../../diagnosis/finding';
import { formatCount } from '../../words';
import { send } from '../host';
import { Button } from './controls';
import { Icon } from './Icon';

interface FindingCardProps {
  finding: Omit<Finding, 'seeds'>;
  /** How often it shows, such as "41 seeds". */
  tally?: string;
  /** Offers to go to the example's call. */
  onShow?(example: Example): void;
  /** The text of that offer, where it is not to open a replay. */
  showText?: string;
  /** More to show under the hint, such as the seeds. */
  children?: ComponentChildren;
  /** More to do with it, after the usual actions. */
  actions?: ComponentChildren;
}

export function FindingCard({ finding, tally, onShow, showText, children, actions }: FindingCardProps): VNode {
  const { code, severity, title, message, hint, file, line, column, example } = finding;
  return (
    <article class={`finding ${severity}`} aria-label={`${SEVERITY_WORDS[severity]}: ${title}`}>
      <div class="finding-heading">
        <Icon name={severity} />
        <h3>{title}</h3>
        {tally && <span class="finding-tally">{tally}</span>}
      </div>
      <p class="finding-message">{withoutTitle(message, title)}</p>
      {hint && (
        <p class="finding-hint">
          <Icon name="hint" />
          <span>{hint}</span>
        </p>
      )}
      {children}
      <div class="finding-actions">
        {example && onShow && (
          <Button look="link" icon="play" onClick={() => onShow(example)}>
            {showText ?? describeExample(example)}
          </Button>
        )}
        <Button
          look="link"
          icon="code"
          title="Show this line"
          onClick={() => send({ type: 'revealSource', place: { file, line, column } })}
        >
          {file}:{line}
        </Button>
        <Button
          look="link"
          icon="book"
          label={`Explain ${code}`}
          title={`Read about ${code}`}
          onClick={() => send({ type: 'explainFinding', code })}
        >
          Explain
        </Button>
        {actions}
      </div>
    </article>
  );
}

function describeExample({ seed, call }: Example): string {
  return call > 0 ? `Replay seed ${seed} at call ${formatCount(call)}` : `Replay seed ${seed}`;
}

/** A message stands alone, so it may open with the title as a label, which the card has shown already. */
function withoutTitle(message: string, title: string): string {
  const repeatsTitle = message.startsWith(`${title}: `) || message.startsWith(`${title}. `);
  return repeatsTitle ? message.slice(title.length + 2) : message;
}
