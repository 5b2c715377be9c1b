import type { VNode } from 'preact';
import { NOT_SET, type OpenVariables, PAGE_SIZE, type TreeVariable } from '../../debug/callVariables';
import { formatCount } from '../../numberText';
import { IconButton } from '../parts/controls';
import { Icon } from '../parts/Icon';

/** What all the rows of the tree share. */
export interface TreeActions {
  open: OpenVariables;
  /** The path_point that the map shows. */
  markedId?: string;
  mark(id: string | undefined): void;
  /** Opens a variable at one of its elements, or with undefined closes it. */
  showFrom(id: string, start: number | undefined): void;
  findLastWrite(variable: TreeVariable): void;
}

interface RowProps {
  variable: TreeVariable;
  actions: TreeActions;
}

export function VariableList({ variables, actions }: { variables: TreeVariable[]; actions: TreeActions }): VNode {
  return (
    <ul>
      {variables.map((variable) => (
        <li key={variable.id}>
          <Row variable={variable} actions={actions} />
          {variable.children && variable.id in actions.open && <Parts variable={variable} actions={actions} />}
        </li>
      ))}
    </ul>
  );
}

function Row({ variable, actions }: RowProps): VNode {
  const { id, name, type, value, was, scope, expression, childCount, point } = variable;
  const isOpen = id in actions.open;
  const isMarked = id === actions.markedId;
  return (
    <div class={was === undefined ? 'variable' : 'variable changed'}>
      {childCount > 0 ? (
        <button
          type="button"
          class="variable-name"
          title={type}
          aria-expanded={isOpen}
          onClick={() => actions.showFrom(id, isOpen ? undefined : 0)}
        >
          <Icon name={isOpen ? 'collapse' : 'right'} />
          {name}
        </button>
      ) : (
        <span class="variable-name" title={type}>
          {name}
        </span>
      )}
      <span class={value === NOT_SET ? 'variable-value unset' : 'variable-value'} title={value}>
        {value}
      </span>
      {was !== undefined && (
        <span class="variable-note" title={`At the call before: ${was}`}>
          {was === value || childCount > 0 ? 'changed' : `was ${was}`}
        </span>
      )}
      <span class="variable-type">{scope === 'argument' ? `${type}, argument` : type}</span>
      {point && (
        <IconButton
          icon="flag"
          label={`Show ${expression} on the map`}
          pressed={isMarked}
          onClick={() => actions.mark(isMarked ? undefined : id)}
        />
      )}
      {value !== NOT_SET && (
        <IconButton
          icon="search"
          label={`Where did the value of ${expression} come from?`}
          onClick={() => actions.findLastWrite(variable)}
        />
      )}
    </div>
  );
}

function Parts({ variable, actions }: RowProps): VNode {
  const { name, grid, children = [], childCount, isIndexed } = variable;
  if (grid) return <Grid name={name} grid={grid} />;
  return (
    <div class="variable-parts">
      {isIndexed && childCount > PAGE_SIZE && <Pages variable={variable} actions={actions} />}
      <VariableList variables={children} actions={actions} />
    </div>
  );
}

function Pages({ variable: { id, name, childCount }, actions }: RowProps): VNode {
  const start = actions.open[id] < childCount ? actions.open[id] : 0;
  const show = (index: number): void =>
    actions.showFrom(id, Math.max(0, Math.min(Math.floor(index) || 0, childCount - 1)));
  return (
    <div class="variable-pages" role="group" aria-label={`Elements of ${name}`}>
      <IconButton
        icon="left"
        label="Previous elements"
        disabled={start === 0}
        onClick={() => show(start - PAGE_SIZE)}
      />
      <IconButton
        icon="right"
        label="Next elements"
        disabled={start + PAGE_SIZE >= childCount}
        onClick={() => show(start + PAGE_SIZE)}
      />
      <label>
        From index{' '}
        <input
          type="number"
          min={0}
          max={childCount - 1}
          value={start}
          onChange={(event) => show(event.currentTarget.valueAsNumber)}
        />
      </label>
      <span class="muted">of {formatCount(childCount)} elements</span>
    </div>
  );
}

function Grid({ name, grid }: { name: string; grid: string[][] }): VNode {
  const centre = grid.length >> 1;
  return (
    <div class="variable-grid" tabIndex={0} role="group" aria-label={`The cells of ${name}`}>
      <table>
        <thead>
          <tr>
            <td />
            {grid.map((_, column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {grid.map((cells, row) => (
            <tr key={row}>
              <th scope="row">{row}</th>
              {cells.map((cell, column) => (
                <td
                  key={column}
                  class={row === centre && column === centre ? 'centre' : ''}
                  title={`${name}[${row}][${column}]`}
                >
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
