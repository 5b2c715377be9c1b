// C leaves the order of an operator's operands open. gcc and clang both go from left to right, except where gcc first
// rearranges the expression. These are the rearrangements that a comparison of random expressions under both showed.
import type { BuildProblem } from '../../build';
import { Effects } from './effects';
import { descendants, isWrapper, type Node, operatorOf, referenceOf, unwrapped } from './syntaxTree';

const SYMMETRIC = ['+', '*', '&', '|', '^', '==', '!=', '<', '>', '<=', '>='];
const CONVERSION = /<(Integral|Floating)\w+>/;

export function orderWarnings(functions: Node[]): BuildProblem[] {
  const effects = new Effects(functions);
  return functions
    .flatMap((definition) => [...descendants(definition)])
    .filter((node) => node.kind === 'BinaryOperator' && gccMaySwap(node))
    .flatMap(({ children: [left, right], place }): BuildProblem[] => {
      const clash = effects.clash(left, right);
      if (!clash) return [];
      const detail = 'the order of evaluation matters here';
      return [{ code: 'gcc-differs', severity: 'warning', reason: 'order', detail, name: clash.name, place }];
    });
}

function gccMaySwap(node: Node): boolean {
  const operator = operatorOf(node) ?? '';
  const [left, right] = node.children;
  if (['&&', '||', ','].includes(operator)) return false;
  if (operator === '=') return isStoredLate(left, right);
  // gcc moves a lone variable to the right, and the left side of a comma to the front.
  if ((SYMMETRIC.includes(operator) && isPlainVariable(left)) || operatorOf(unwrapped(right)) === ',') return true;
  // -a + b becomes b - a, and so does -(a - b). A pointer goes first.
  if (operator === '+') return isNegation(left) || right.type.endsWith('*') || isInNegation(node);
  if (operator === '-') return (isNegation(left) && isNegation(right)) || isInNegation(node);
  // a * (b * 2) becomes b * a * 2, and a < b + 1 becomes b >= a.
  if (operator === '*') return hasConstantOperand(right, ['*']) || (isNegation(left) && isNegation(right));
  if (/^[<>]=?$/.test(operator))
    return hasConstantOperand(right, ['+', '-']) || (isNegation(left) && isNegation(right));
  return false;
}

/** clang evaluates the right side first, except for a struct. gcc leaves a lone call or variable until last. */
function isStoredLate(target: Node, value: Node): boolean {
  if (referenceOf(unwrapped(target))) return false;
  const inner = unconverted(value);
  if (/^(struct|union)\b|^path_point$/.test(target.type)) return !/^(Call|CompoundLiteral)Expr$/.test(inner.kind);
  return inner.kind === 'CallExpr' || isPlainVariable(value) || operatorOf(inner) === '=';
}

/** Without the brackets around it, and the casts that compute nothing. */
function unconverted(node: Node): Node {
  return isWrapper(node) && !CONVERSION.test(node.details) ? unconverted(node.children[0]) : node;
}

function isPlainVariable(node: Node): boolean {
  return referenceOf(unconverted(node)) !== undefined;
}

function isConstant(node: Node): boolean {
  return [...descendants(node)].every((part) => part.kind !== 'CallExpr' && !referenceOf(part));
}

function hasConstantOperand(node: Node, operators: string[]): boolean {
  const inner = unwrapped(node);
  return (
    inner.kind === 'BinaryOperator' && operators.includes(operatorOf(inner) ?? '') && inner.children.some(isConstant)
  );
}

/** -a, ~a, a * -2 or 0 - a. In unsigned arithmetic gcc takes any subtraction apart. */
function isNegation(node: Node): boolean {
  const inner = unwrapped(node);
  const operator = operatorOf(inner);
  if (inner.kind === 'UnaryOperator') return operator === '-' || operator === '~';
  if (operator === '*' || operator === '/') return inner.children.some(isNegation);
  if (operator !== '-') return false;
  return node.type.includes('unsigned') || unwrapped(inner.children[0]).details.trim() === '0';
}

function isInNegation(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (isWrapper(parent)) return isInNegation(parent);
  const isSubtracted = operatorOf(parent) === '-' && parent.children.at(-1) === node;
  if (isSubtracted) return parent.kind === 'UnaryOperator' || isNegation(parent);
  return (
    /^[*/]$/.test(operatorOf(parent) ?? '') && parent.children.some((other) => isConstant(other) && isNegation(other))
  );
}
