// What a solver for The Mountain can import from './gradient'. Leave this file as it is.

/** A cell of the landscape. */
export interface PathPoint {
  /** The column. */
  x: number;
  /** The row. */
  y: number;
}

/** Heights, as view[row][column]. Cells off the map are -1. */
export type View = number[][];

/** A view has this many rows and columns. */
export const VIEW_SIZE: number;

/** The centre of a view is view[VIEW_RADIUS][VIEW_RADIUS]. */
export const VIEW_RADIUS: number;

/** The heights around a cell. Costs one call. The row (y) comes first. */
export function generateView(centerY: number, centerX: number): View;
/** The same, but as in C: it fills an array of yours. */
export function generateView(view: View, centerY: number, centerX: number): View;

/** Whether this cell is the peak. Costs one call. The column (x) comes first. */
export function declarePeak(x: number, y: number): boolean;

/** Prints a view, to be read in the replay. Costs nothing. */
export function printView(view: View): void;

/** A whole number from 0 to RAND_MAX: the same numbers that rand() gives a C solver. */
export function rand(): number;

export const RAND_MAX: number;
