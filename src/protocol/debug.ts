// The messages about variables, between the editor and the panel.
import type { CallVariables, ScopedExpression, OpenVariables } from '../debug/callVariables';
import type { Replay } from '../evaluation/report';

/** The answer to `requestVariables`. Of several requests that wait, only the last is answered. */
export type DebugHostMessage = { type: 'variables'; call: number } & (
  { variables: CallVariables } | { problem: string }
);

export type DebugPanelMessage =
  | { type: 'requestVariables'; call: number; open: OpenVariables }
  /** Stops the debugger at the line that last wrote a variable before this call. */
  | { type: 'findLastWrite'; call: number; variable: ScopedExpression };

/** Variables come from the bundled compiler, and another compiler's run may take another path. */
export function hasVariables({ solver, settings }: Pick<Replay, 'solver' | 'settings'>): boolean {
  return solver.language === 'c' && settings.compiler === 'bundled';
}
