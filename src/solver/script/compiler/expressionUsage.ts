import type { AnyNode } from 'acorn';
import type { ElementUse } from '../runtime/hooks';

// Each function here takes a node with its ancestors: the program first, and the node itself last.

const EQUALITIES = ['==', '!=', '===', '!=='];

/**
 * What is done with `array[index]`. Undefined where it is not read, or where the code is ready for undefined:
 * reading past the end is an everyday way to ask whether something is there.
 */
export function elementUse(path: AnyNode[]): ElementUse | undefined {
  if (path.some(({ type }) => type === 'ChainExpression') || isInConstructorName(path)) return undefined;
  const [node, parent] = withParent(path);
  switch (parent.type) {
    case 'MemberExpression':
      return parent.object === node ? 'opened' : 'computed';
    case 'BinaryExpression':
      if (!EQUALITIES.includes(parent.operator)) return 'computed';
      return [parent.left, parent.right].some(isNothing) ? undefined : 'kept';
    case 'AssignmentExpression':
      if (parent.left === node) return undefined;
      return parent.operator === '=' ? 'kept' : 'computed';
    case 'CallExpression':
      return parent.callee === node ? undefined : 'kept';
    case 'VariableDeclarator':
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return 'kept';
    default:
      return undefined;
  }
}

/** Whether a clock's reading is made into a seed or a random number, and not merely used to time something. */
export function feedsRandomness(path: AnyNode[]): boolean {
  const statement = path.findLastIndex(({ type }) => /Statement$|Declaration$/.test(type));
  return path.slice(statement).some((node) => {
    if ('operator' in node && ['%', '&', '^', '>>>', '%=', '^='].includes(node.operator)) return true;
    const target = 'callee' in node ? node.callee : 'id' in node ? node.id : 'left' in node ? node.left : undefined;
    const name = target?.type === 'MemberExpression' ? target.property : target;
    return name?.type === 'Identifier' && /seed|rand|rng|lcg|mulberry|xorshift/i.test(name.name);
  });
}

function withParent(path: AnyNode[]): [node: AnyNode, parent: AnyNode] {
  const parent = path.slice(0, -1).findLastIndex(({ type }) => type !== 'ParenthesizedExpression');
  return [path[parent + 1], path[parent]];
}

/** In `new kinds[0].Solver()`, a call put in place of `kinds[0]` would become the constructor. */
function isInConstructorName(path: AnyNode[]): boolean {
  return path.some((node, i) => node.type === 'NewExpression' && node.callee === path[i + 1]);
}

function isNothing(node: AnyNode): boolean {
  return (node.type === 'Identifier' && node.name === 'undefined') || (node.type === 'Literal' && node.value === null);
}
