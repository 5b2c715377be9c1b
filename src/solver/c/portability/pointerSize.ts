// A pointer has 4 bytes here and 8 under gcc. That is harmless where its size only measures memory for pointers.
import type { BuildProblem, GccDifference } from '../../build';
import { calleeOf, descendants, isWrapper, type Node, operatorOf, referenceOf, unwrapped } from './syntaxTree';

/** For each function that takes a number of bytes, the place of the first argument that makes up that number. */
const SIZE_ARGUMENT: Record<string, number> = {
  malloc: 0,
  calloc: 0,
  realloc: 1,
  memset: 2,
  memcpy: 2,
  memmove: 2,
  memcmp: 2,
};
const SMALL_TYPE = /^(?:(?:const|volatile|signed|unsigned) )*(?:char|short|int|float|_Bool|bool)$/;

export function pointerSizeWarnings(functions: Node[]): BuildProblem[] {
  return functions.flatMap((definition) =>
    [...descendants(definition)].flatMap((node): BuildProblem[] => {
      const found = node.kind === 'CallExpr' ? wrongByteCount(node) : pointerSizeAsNumber(node, definition);
      return found ? [{ code: 'gcc-differs', severity: 'warning', detail: 'sizeof', place: node.place, ...found }] : [];
    }),
  );
}

interface Found {
  reason: GccDifference;
  detail?: string;
  name?: string;
}

/** The type that a sizeof measures. Undefined for any other node. */
function measuredType({ kind, details, children }: Node): string | undefined {
  if (kind !== 'UnaryExprOrTypeTraitExpr' || !details.includes('sizeof')) return undefined;
  return /'([^']*)'$/.exec(details)?.[1] ?? children[0]?.type;
}

function isPointer(type: string): boolean {
  return /\*\s*(const|restrict)?$|\(\*\)/.test(type);
}

/** A pointer, or an array of pointers. */
function holdsPointers(type: string): boolean {
  return type.includes('*');
}

function wrongByteCount(call: Node): Found | undefined {
  const callee = calleeOf(call) ?? '';
  if (!Object.hasOwn(SIZE_ARGUMENT, callee)) return undefined;
  const isAllocation = callee.endsWith('alloc');
  const parts = call.children.slice(1 + SIZE_ARGUMENT[callee]).flatMap((argument) => [...descendants(argument)]);
  const units = parts.flatMap((part) => measuredType(part) ?? []);
  const target = isAllocation ? receivingType(call) : ownType(call.children[1]);
  // Only a typedef can hide the star of a pointer, and then nothing is known of its elements.
  if (!target?.includes('*')) return undefined;
  const element = target.replace(/\(\*\)|\*[^*]*$/, '').trim();
  if (holdsPointers(element)) {
    const isFourBytes = units.length === 0 && parts.some(isTimesFour);
    const isTooSmall = isFourBytes || (units.length > 0 && units.every((unit) => SMALL_TYPE.test(unit)));
    return isTooSmall ? { reason: 'too-few-bytes', detail: callee } : undefined;
  }
  if (!parts.some((part) => isPointer(measuredType(part) ?? '') && !measuresOne(part, element))) return undefined;
  if (element.endsWith('void')) return undefined;
  // Room for a pointer is enough for a small number, whichever size the pointer has.
  return isAllocation && SMALL_TYPE.test(element) ? undefined : { reason: 'pointer-bytes', detail: callee };
}

/** The elements are pointers after all where their type is a typedef of one. */
function measuresOne({ details, children: [operand] }: Node, element: string): boolean {
  if (!operand) return details.includes(`sizeof '${element}'`);
  const inner = unwrapped(operand);
  return !/^(DeclRef|Member)Expr$/.test(inner.kind);
}

function isTimesFour(node: Node): boolean {
  const isFactor = operatorOf(node) === '*' && node.kind === 'BinaryOperator';
  return isFactor && node.children.some((factor) => unwrapped(factor).details.trim() === '4');
}

/** The type of an argument before it became a `void *`. */
function ownType(argument: Node | undefined): string | undefined {
  const isConverted = argument && isWrapper(argument) && /\bvoid \*/.test(argument.type);
  return isConverted ? ownType(argument.children[0]) : argument?.type;
}

/** The pointer type that a new block is converted to. */
function receivingType(node: Node): string | undefined {
  if (!/\bvoid \*$/.test(node.type)) return node.type;
  return node.parent && isWrapper(node.parent) ? receivingType(node.parent) : undefined;
}

function pointerSizeAsNumber(node: Node, definition: Node): Found | undefined {
  const type = measuredType(node);
  if (type === undefined || !holdsPointers(type)) return undefined;
  const quotient = enclosingOperation(node);
  if (quotient && operatorOf(quotient) === '/') {
    const [whole = '', part = ''] = quotient.children.map((side) => measuredType(unwrapped(side)));
    // The length of an array of pointers is the same everywhere. So is one pointer's size divided by another's.
    if (holdsPointers(whole) && holdsPointers(part)) return undefined;
    const [operand] = node.children;
    if (isPointer(whole) && operand) return { reason: 'pointer-count', name: referenceOf(unwrapped(operand))?.name };
  }
  return isByteCount(node, definition) ? undefined : { reason: 'pointer-size' };
}

function enclosingOperation({ parent }: Node): Node | undefined {
  return parent && isWrapper(parent) ? enclosingOperation(parent) : parent;
}

/** Whether a value only goes to a function such as malloc or printf, at once or through a variable. */
function isByteCount(node: Node, definition: Node, followsVariable: boolean = true): boolean {
  const use = enclosingOperation(node);
  if (!use) return false;
  const operator = operatorOf(use);
  if (use.kind === 'CallExpr') return !/^(generate_view|declare_peak|srand)$/.test(calleeOf(use) ?? '');
  if (operator === '*' || operator === '+') return isByteCount(use, definition, followsVariable);
  if (use.kind === 'ReturnStmt') return true;
  const variable = use.kind === 'VarDecl' ? use.id : operator?.endsWith('=') && referenceOf(use.children[0])?.id;
  if (!followsVariable || !variable) return false;
  return [...descendants(definition)]
    .filter((other) => referenceOf(other)?.id === variable && other.parent && isWrapper(other.parent))
    .every((read) => isByteCount(read, definition, false));
}
