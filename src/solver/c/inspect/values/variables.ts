// Variables as a tree, for a debugger, the panel and the command line.
import type { Point } from '../../../../terrain/landscape';
import type { DebugVariable } from '../debugInfo';
import { arrayOf, type CType, membersOf, typeName } from '../types';
import type { Context, ProgramState } from './programState';
import { isStored, partOf, readScalar, type StoredValue, type Value } from './value';
import { heightText, NOT_SET, targetOf, valueText } from './valueText';

/** A value with its name, and a C expression that gives it. */
export interface ValueNode {
  name: string;
  expression: string;
  value: Value;
  /** Set on the rows of a view: the width of its widest cell. */
  cellWidth?: number;
  /** Of a whole variable. */
  scope?: DebugVariable['kind'];
}

/** A node in words. */
export interface Variable {
  name: string;
  type: string;
  value: string;
  expression: string;
  scope?: DebugVariable['kind'];
  childCount: number;
  /** Its children are the elements of an array. */
  isIndexed: boolean;
  /** The cells of a view, row by row. */
  grid?: string[][];
  /** Of a path_point. */
  point?: Point;
}

export function nodesOf(state: ProgramState, context: Context): ValueNode[] {
  return state
    .variablesOf(context)
    .map(({ variable: { name, kind }, value }) => ({ name, expression: name, value, scope: kind }));
}

export function describeNode(state: ProgramState, { name, expression, value, cellWidth, scope }: ValueNode): Variable {
  const inside = contentsOf(state, value);
  const grid = inside && gridOf(state, inside);
  const row = cellWidth !== undefined && inside ? cellsOf(state, inside) : undefined;
  const text = row?.map((cell) => cell.padStart(cellWidth ?? 0)).join(' ') ?? briefText(state, value);
  const isIndexed = inside?.type.kind === 'array';
  const childCount = inside ? countOf(inside.type) : 0;
  const point = inside && pointOf(state, inside);
  return { name, type: typeName(value.type), value: text, expression, scope, childCount, isIndexed, grid, point };
}

/** As `valueText`, but a view is only named, since its first few cells say little. */
export function briefText(state: ProgramState, value: Value): string {
  const inside = contentsOf(state, value);
  if (!inside || !isView(state, inside.type)) return valueText(state, value);
  const { viewSize } = state.debugInfo;
  const centre = gridOf(state, inside)?.[viewSize >> 1][viewSize >> 1];
  return centre === undefined ? NOT_SET : `${viewSize}×${viewSize} grid, centre ${centre}`;
}

export function childrenOf(state: ProgramState, parent: ValueNode, start: number, count: number): ValueNode[] {
  const inside = contentsOf(state, parent.value);
  if (!inside) return [];
  const { type } = inside;
  const whole = /^\w+(\[\w+\]|(\.|->)\w+)*$/.test(parent.expression) ? parent.expression : `(${parent.expression})`;
  const isPointer = parent.value.type.kind === 'pointer';
  if (type.kind === 'struct') {
    return membersOf(type)
      .slice(start, start + count)
      .map(({ name, type, offset, bits }) => ({
        name,
        expression: whole + (isPointer ? '->' : '.') + name,
        value: partOf(inside, type, offset, bits),
      }));
  }
  if (type.kind !== 'array') return [{ name: `*${parent.name}`, expression: `*${whole}`, value: inside }].slice(start);
  const cells = gridOf(state, inside)?.flat();
  const cellWidth = cells && Math.max(...cells.map((cell) => cell.length));
  return Array.from({ length: Math.min(count, type.length - start) }, (_, i) => ({
    name: `[${start + i}]`,
    expression: `${whole}[${start + i}]`,
    value: partOf(inside, type.element, (start + i) * type.element.size),
    cellWidth,
  }));
}

/** What a value's children are parts of: an array or a struct itself, or what a pointer leads to. */
export function contentsOf(state: ProgramState, value: Value): StoredValue | undefined {
  const { type } = value;
  if (type.kind !== 'pointer') return isStored(value) && ['array', 'struct'].includes(type.kind) ? value : undefined;
  if (isStored(value) && !state.isSet(value)) return undefined;
  const target = targetOf(state, type, Number(isStored(value) ? readScalar(state.memory, value) : value.scalar));
  // The children of a pointer to one row are that row, not its cells, so that their names are true.
  return target?.type === type.target && type.target.kind === 'array'
    ? { ...target, type: arrayOf(type.target, 1) }
    : target;
}

function countOf(type: CType): number {
  return type.kind === 'array' ? type.length : type.kind === 'struct' ? membersOf(type).length : 1;
}

function isView({ debugInfo: { viewSize } }: ProgramState, type: CType): boolean {
  const row = type.kind === 'array' && type.length === viewSize ? type.element : undefined;
  return row?.kind === 'array' && row.length === viewSize && row.element.kind === 'float';
}

function gridOf(state: ProgramState, view: StoredValue): string[][] | undefined {
  if (!isView(state, view.type) || state.isAllUnset(view)) return undefined;
  return elementsOf(view).map((row) => cellsOf(state, row));
}

function cellsOf(state: ProgramState, row: StoredValue): string[] {
  return elementsOf(row).map((cell) => heightText(state, cell));
}

function elementsOf(array: StoredValue): StoredValue[] {
  const { type } = array;
  if (type.kind !== 'array') return [];
  return Array.from({ length: type.length }, (_, i) => partOf(array, type.element, i * type.element.size));
}

function pointOf(state: ProgramState, value: StoredValue): Point | undefined {
  if (value.type.kind !== 'struct' || !/\bpath_point$/.test(value.type.name ?? '') || !state.isSet(value))
    return undefined;
  const { x, y } = Object.fromEntries(
    value.type.members.map(({ name, type, offset }) => [
      name,
      Number(readScalar(state.memory, partOf(value, type, offset))),
    ]),
  );
  return { x, y };
}
