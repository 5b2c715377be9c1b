import type { ComponentChildren, VNode } from 'preact';
import { type Example, type Finding, type NamedValue, SEVERITY_WORDS } from '../../diagnosis/finding';
import type { SourcePlace } from '../../solver/source';
import { counted, formatCount } from '../../numberText';
import { send } from '../host';
import { Button } from './controls';
import { Icon, type IconName } from './Icon';

interface FindingCardProps {
  finding: Omit<Finding, 'seeds'>;
  /** How often it shows, such as "41 seeds". */
  tally?: string;
  /** Offers to go to the example's call. */
  onShow?(example: Example): void;
  /** The text of that offer, where it is not to open a replay. */
  showText?: string;
  /** Off where the example is not a run of the page's own landscapes and compiler. */
  canDebug?: boolean;
  /** More to show under the hint, such as the seeds. */
  children?: ComponentChildren;
  /** More to do with it, after the usual actions. */
  actions?: ComponentChildren;
}

export function FindingCard(props: FindingCardProps): VNode {
  const { finding, tally, onShow, showText, canDebug = true, children, actions } = props;
  const { code, severity, title, message, hint, file, example, related = [], symptoms = [] } = finding;
  return (
    <article class={`finding ${severity}`} aria-label={`${SEVERITY_WORDS[severity]}: ${title}`}>
      <div class="finding-heading">
        <Icon name={severity} />
        <h3>{title}</h3>
        {tally && <span class="finding-tally">{tally}</span>}
      </div>
      <p class="finding-message">{withoutTitle(message, title)}</p>
      {example?.values && example.values.length > 0 && <Values values={example.values} />}
      {hint && (
        <p class="finding-hint">
          <Icon name="hint" />
          <span>{hint}</span>
        </p>
      )}
      {related.length > 0 && (
        <ul class="finding-related" aria-label="Related lines">
          {related.map((place, index) => (
            <li key={index}>
              <span class="muted">{place.note}:</span>{' '}
              <PlaceLink place={place} text={place.file === file ? `line ${place.line}` : undefined} />
            </li>
          ))}
        </ul>
      )}
      {symptoms.map((symptom, index) => (
        <Symptom key={index} symptom={symptom} onShow={onShow} />
      ))}
      {children}
      <div class="finding-actions">
        {example && onShow && (
          <Button look="link" icon="play" onClick={() => onShow(example)}>
            {showText ?? describeExample(example)}
          </Button>
        )}
        <PlaceLink place={finding} icon="code" />
        {example && canDebug && /\.[ch]$/i.test(file) && (
          <Button
            look="link"
            icon="bug"
            title="Stop the debugger where this happens"
            onClick={() => send({ type: 'debugSeed', seed: example.seed, call: example.call, finding })}
          >
            Debug
          </Button>
        )}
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

function Values({ values }: { values: NamedValue[] }): VNode {
  return (
    <ul class="finding-values" aria-label="Values on this line">
      {values.map(({ name, value }, index) => (
        <li key={index}>
          {name} = <strong>{value}</strong>
        </li>
      ))}
    </ul>
  );
}

function PlaceLink({ place, text, icon }: { place: SourcePlace; text?: string; icon?: IconName }): VNode {
  const { file, line, column } = place;
  return (
    <Button
      look="link"
      icon={icon}
      title="Show this line"
      onClick={() => send({ type: 'revealSource', place: { file, line, column } })}
    >
      {text ?? `${file}:${line}`}
    </Button>
  );
}

/** What the finding did to the search. It is folded, so that the cause keeps the attention. */
function Symptom({ symptom, onShow }: { symptom: Finding } & Pick<FindingCardProps, 'onShow'>): VNode {
  const { title, message, seeds, example } = symptom;
  return (
    <details class="finding-symptom">
      <summary>
        <span class="muted">{seeds.length > 1 ? `It made ${counted(seeds.length, 'seed')} fail:` : 'It led to:'}</span>{' '}
        {title}
      </summary>
      <p>{withoutTitle(message, title)}</p>
      {example && onShow && (
        <Button look="link" icon="play" onClick={() => onShow(example)}>
          {describeExample(example)}
        </Button>
      )}
    </details>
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
