import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './Icon';

interface ButtonProps {
  onClick(): void;
  children: ComponentChildren;
  icon?: IconName;
  look?: 'primary' | 'secondary' | 'link';
  title?: string;
  /** The name for screen readers, where the text does not stand alone. */
  label?: string;
  disabled?: boolean;
}

export function Button({ onClick, children, icon, look = 'secondary', title, label, disabled }: ButtonProps): VNode {
  return (
    <button
      type="button"
      class={`button ${look}`}
      title={title}
      aria-label={label}
      disabled={disabled}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      <span>{children}</span>
    </button>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick(): void;
  /** Makes it a toggle. */
  pressed?: boolean;
  /** For a button that opens and closes something. */
  expanded?: boolean;
  disabled?: boolean;
}

export function IconButton({ icon, label, onClick, pressed, expanded, disabled }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      aria-expanded={expanded}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

interface SwitchProps {
  label: string;
  on: boolean;
  onChange(on: boolean): void;
  title?: string;
}

export function Switch({ label, on, onChange, title }: SwitchProps): VNode {
  return (
    <button type="button" class="switch" role="switch" aria-checked={on} title={title} onClick={() => onChange(!on)}>
      <span class="switch-track" />
      {label}
    </button>
  );
}

interface SegmentsProps<Value extends string> {
  label: string;
  options: readonly { value: Value; text: string }[];
  value: Value;
  onChange(value: Value): void;
}

/** A choice of one among a few. */
export function Segments<Value extends string>({ label, options, value, onChange }: SegmentsProps<Value>): VNode {
  return (
    <div class="segments" role="group" aria-label={label}>
      {options.map((option) => (
        <button
          type="button"
          key={option.value}
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.text}
        </button>
      ))}
    </div>
  );
}
