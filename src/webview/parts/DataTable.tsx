import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { useRowWindow } from '../hooks/useRowWindow';
import { useScrollMemory } from '../hooks/useScrollMemory';
import { useFontScale } from '../hooks/useTheme';
import { useWidth } from '../hooks/useWidth';
import { useSavedState } from '../host';
import { Icon } from './Icon';
import { sortRows, type SortValue } from './sorting';

/** At the usual font size. tables.css has it as 2rem. */
const ROW_HEIGHT = 28;
/** A table with no more rows than this is drawn whole, so that the editor's search and screen readers see it all. */
const DRAWN_WHOLE = 200;

export interface Column<Row> {
  name: string;
  cell(row: Row): ComponentChildren;
  /** Makes the column sortable. */
  sortBy?(row: Row): SortValue;
  /** Explains the column, on hover. */
  title?: string;
  /** In pixels, at the usual font size. Columns without one share what is left. */
  width?: number;
  kind?: 'number' | 'action';
  /** Leaves the column out of a table that is narrower than this. */
  needs?: number;
}

interface DataTableProps<Row> {
  label: string;
  rows: readonly Row[];
  columns: Column<Row>[];
  /** The name of the column that sorts it at first. Without one, the rows keep their order. */
  sortedBy?: string;
  /** A click anywhere in a row. The row must also hold a button that does the same, for the keyboard. */
  onOpen?(row: Row): void;
  /** For a table that can be very long: it scrolls within this many rows, and every row is one line. */
  visibleRows?: number;
  /** Sentences under a row, across all the columns but the first. Not for use with `visibleRows`. */
  remarksOf?(row: Row): VNode[];
}

interface Order {
  by?: string;
  descending: boolean;
}

export function DataTable<Row>(props: DataTableProps<Row>): VNode {
  const { label, rows, sortedBy, visibleRows } = props;
  const box = useRef<HTMLDivElement>(null);
  const fontScale = useFontScale();
  const width = useWidth(box) / fontScale;
  const columns = props.columns.filter(({ needs = 0 }) => width >= needs);

  const [order, setOrder] = useSavedState<Order>(`${label}.order`, { by: sortedBy, descending: false });
  const sortBy = props.columns.find(({ name }) => name === order.by)?.sortBy;
  // The columns are made anew at each render, but a name always sorts the same way.
  const sorted = useMemo(() => (sortBy ? sortRows(rows, sortBy, order.descending) : rows), [rows, order]);
  const reorder = (by: string): void => {
    setOrder({ by, descending: by === order.by && !order.descending });
    box.current!.scrollTop = 0;
  };

  const visible = visibleRows && rows.length > DRAWN_WHOLE ? visibleRows : rows.length;
  const { start, end } = useRowWindow(box, { count: rows.length, height: ROW_HEIGHT * fontScale, visible });
  useScrollMemory(box, label);

  return (
    <div ref={box} class={visibleRows ? 'table-box scrolls' : 'table-box'} style={{ '--rows': visibleRows }}>
      <table class="table data" aria-label={label} aria-rowcount={visibleRows && rows.length + 1}>
        <thead>
          <tr aria-rowindex={visibleRows && 1}>
            {columns.map((column) => (
              <Heading key={column.name} column={column} order={order} onSort={reorder} />
            ))}
          </tr>
        </thead>
        <tbody>
          <Gap rows={start} />
          {width > 0 &&
            sorted
              .slice(start, end)
              .map((row, index) => (
                <TableRow key={start + index} {...props} columns={columns} row={row} index={start + index} />
              ))}
          <Gap rows={rows.length - end} />
        </tbody>
      </table>
    </div>
  );
}

function Heading<Row>({
  column,
  order,
  onSort,
}: {
  column: Column<Row>;
  order: Order;
  onSort(by: string): void;
}): VNode {
  const { name, title, width, kind, sortBy } = column;
  const direction = order.by !== name ? undefined : order.descending ? 'descending' : 'ascending';
  return (
    <th scope="col" class={kind} style={{ width: width && `${width / 14}rem` }} title={title} aria-sort={direction}>
      {sortBy ? (
        <button type="button" onClick={() => onSort(name)}>
          {name}
          <Icon name={direction === 'descending' ? 'down' : 'up'} />
        </button>
      ) : (
        <span>{name}</span>
      )}
    </th>
  );
}

function TableRow<Row>({
  row,
  index,
  columns,
  onOpen,
  remarksOf,
  visibleRows,
}: DataTableProps<Row> & { row: Row; index: number }): VNode {
  const remarks = remarksOf?.(row) ?? [];
  const open = (event: MouseEvent): void => {
    if (!(event.target as Element).closest('button')) onOpen?.(row);
  };
  return (
    <>
      <tr class={onOpen && 'opens'} aria-rowindex={visibleRows && index + 2} onClick={open}>
        {columns.map(({ name, kind, cell }) => (
          <td key={name} class={kind}>
            {cell(row)}
          </td>
        ))}
      </tr>
      {remarks.length > 0 && (
        <tr class={onOpen ? 'remarks opens' : 'remarks'} onClick={open}>
          <td />
          <td colSpan={columns.length - 1}>{remarks}</td>
        </tr>
      )}
    </>
  );
}

/** Stands in for rows that are scrolled away. */
function Gap({ rows }: { rows: number }): VNode | null {
  return rows > 0 ? <tr aria-hidden="true" style={{ height: `${2 * rows}rem` }} /> : null;
}
