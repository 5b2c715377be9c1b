// What `mountain run --at-call` prints.
import type { CallVariables, TreeVariable } from '../debug/callVariables';
import { gridText } from '../debug/gridText';
import { counted, formatCount } from '../numberText';
import { styled } from './terminal';

/** The innermost frame has the globals too, after its own variables, unless one of those hides them. */
export function framesJson({ frames, omittedFrames, globals }: CallVariables): object {
  const plain = ({ name, type, value, scope, was, children, childCount }: TreeVariable): object => ({
    ...{ name, type, value, scope },
    ...(was !== undefined && { changed: true }),
    ...(children && { children: children.map(plain) }),
    ...(childCount > (children?.length ?? 0) && { omittedChildren: childCount - (children?.length ?? 0) }),
  });
  const visible = globals.filter(({ name }) => !frames[0]?.variables.some((own) => own.name === name));
  return {
    frames: frames.map((frame, depth) => ({
      ...frame,
      variables: [...frame.variables, ...(depth === 0 ? visible : [])].map(plain),
    })),
    ...(omittedFrames > 0 && { omittedFrames }),
  };
}

export function framesText({ frames, omittedFrames, globals }: CallVariables, call: number): string {
  const shownGrids = new Set<string>();
  const variableText = ({ name, value, was, grid }: TreeVariable): string => {
    const change = was === undefined ? '' : styled('dim', was === value ? '  (changed)' : `  (was ${was})`);
    // A view that is passed from function to function is drawn once.
    const cells =
      grid && !shownGrids.has(`${grid}`) ? gridText(grid).replace(/^/gm, '\n    ').replaceAll('\n\n', '\n') : '';
    shownGrids.add(`${grid}`);
    return `  ${name} = ${value}${change}${cells}`;
  };
  return [
    styled('bold', `Just before call ${formatCount(call)}`),
    ...frames.flatMap(({ name, file, line, variables }) => [
      `${name}(), at ${file}:${line}`,
      ...variables.map(variableText),
    ]),
    ...(omittedFrames > 0 ? [`… ${counted(omittedFrames, 'more function')} left out`] : []),
    ...(globals.length > 0 ? ['Globals', ...globals.map(variableText)] : []),
  ].join('\n');
}
