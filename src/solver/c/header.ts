import { readResource } from '../../paths';

export const HEADER_NAME = 'gradient.h';

let template: string | undefined;

export function gradientHeader(viewSize: number): string {
  template ??= readResource('c', HEADER_NAME);
  return template
    .replace(/(?<=#define VIEW_SIZE )\d+/, String(viewSize))
    .replace(/(?<=#define VIEW_RADIUS )\d+/, String(viewSize >> 1));
}

/** Whether one of a solver's files is its own copy of the course's header. */
export function isCourseHeader(file: string): boolean {
  return file.toLowerCase().split('/').at(-1) === HEADER_NAME;
}
