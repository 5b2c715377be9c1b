import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { CallVariables, OpenVariables, TreeVariable } from '../../debug/callVariables';
import type { Replay } from '../../evaluation/report';
import type { ReplayPosition } from '../../picture/mapScene';
import { type DebugHostMessage, hasVariables } from '../../protocol/debug';
import { counted, formatCount } from '../../numberText';
import { onHostMessage, send, useSavedState } from '../host';
import { Button } from '../parts/controls';
import { type TreeActions, VariableList } from './VariableList';

interface VariablesPaneProps {
  replay: Replay;
  call: number;
  onMark(mark: ReplayPosition['mark']): void;
}

/** The call stack with its variables, and the globals, just before a call. */
export function VariablesPane(props: VariablesPaneProps): VNode {
  if (hasVariables(props.replay)) return <Variables {...props} />;
  const reason =
    props.replay.solver.language === 'c'
      ? 'This run was built by your own compiler. To see variables, set mountain.compiler to "bundled".'
      : 'Variables are shown only for solvers in C. Use console.log, and read the Output tab.';
  return <p class="pane-note">{reason}</p>;
}

function Variables({ replay, call, onMark }: VariablesPaneProps): VNode {
  const [open, setOpen] = useSavedState<OpenVariables>('replay.openVariables', {});
  const [markedId, setMarkedId] = useState<string>();
  // The last answer stays until the next one comes, so that nothing flickers while the replay plays.
  const [answer, setAnswer] = useState<DebugHostMessage>();
  useLayoutEffect(() => onHostMessage((message) => message.type === 'variables' && setAnswer(message)), []);
  useLayoutEffect(() => send({ type: 'requestVariables', call, open }), [replay, call, open]);

  const variables = answer && 'variables' in answer ? answer.variables : undefined;
  const marked = variables && everyVariable(variables).find(({ id }) => id === markedId);
  useLayoutEffect(() => {
    onMark(marked?.point && { point: marked.point, label: marked.expression });
    return () => onMark(undefined);
  }, [marked]);

  if (!answer) return <p class="pane-note">Reading the variables…</p>;
  if ('problem' in answer) return <p class="pane-note">{answer.problem}</p>;
  const { frames, omittedFrames, globals } = answer.variables;
  const actions: TreeActions = {
    open,
    markedId,
    mark: setMarkedId,
    showFrom(id, start) {
      const others = Object.entries(open).filter(([other]) => other !== id);
      setOpen(Object.fromEntries(start === undefined ? others : [...others, [id, start]]));
    },
    findLastWrite: ({ context, expression }) =>
      send({ type: 'findLastWrite', call: answer.call, variable: { context, expression } }),
  };
  return (
    <div class="variables" aria-busy={answer.call !== call}>
      {frames.map(({ name, file, line, variables }, depth) => (
        <section key={frames.length - depth}>
          <div class="variables-heading">
            <h3>{name}()</h3>
            <Button
              look="link"
              title={`Show ${file}:${line}`}
              onClick={() => send({ type: 'revealSource', place: { file, line } })}
            >
              {file === replay.solver.file ? `line ${line}` : `${file}:${line}`}
            </Button>
            {depth === 0 && (
              <span class="muted">
                {answer.call > 0 ? `just before call ${formatCount(answer.call)}` : 'at the start'}
              </span>
            )}
          </div>
          <VariableList variables={variables} actions={actions} />
        </section>
      ))}
      {omittedFrames > 0 && <p class="pane-note">{counted(omittedFrames, 'more function')} left out.</p>}
      {globals.length > 0 && (
        <section>
          <div class="variables-heading">
            <h3>Globals</h3>
          </div>
          <VariableList variables={globals} actions={actions} />
        </section>
      )}
    </div>
  );
}

function everyVariable({ frames, globals }: CallVariables): TreeVariable[] {
  const withParts = (variable: TreeVariable): TreeVariable[] => [
    variable,
    ...(variable.children ?? []).flatMap(withParts),
  ];
  return [...frames.flatMap(({ variables }) => variables), ...globals].flatMap(withParts);
}
