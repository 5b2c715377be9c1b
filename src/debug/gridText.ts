/** A view's cells in columns, with the index of each row and column. */
export function gridText(grid: string[][]): string {
  const width = Math.max(...grid.flat().map((cell) => cell.length));
  const line = (label: string, cells: string[]): string =>
    [label.padStart(4), ...cells.map((cell) => cell.padStart(width))].join(' ');
  return [
    line(
      '',
      grid.map((_, column) => `[${column}]`),
    ),
    ...grid.map((row, index) => line(`[${index}]`, row)),
  ].join('\n');
}
