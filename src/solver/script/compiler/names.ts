import type { AnyNode, Identifier, Literal, Pattern, Program } from 'acorn';

export interface Binding {
  id: Identifier;
  isConstant: boolean;
}

/** The variables, functions and classes that a file declares outside any function. */
export function topLevelBindings(tree: Program): Binding[] {
  return tree.body.flatMap(bindingsOf);
}

function bindingsOf(node: AnyNode | null | undefined): Binding[] {
  switch (node?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return bindingsOf(node.declaration);
    case 'VariableDeclaration':
      return node.declarations
        .flatMap(({ id }) => namesIn(id))
        .map((id) => ({ id, isConstant: node.kind === 'const' }));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return node.id ? [{ id: node.id, isConstant: true }] : [];
    default:
      return [];
  }
}

function namesIn(pattern: Pattern | null): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => namesIn(part.type === 'Property' ? part.value : part));
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    default:
      return [];
  }
}

/** Undefined where only running the file would tell. */
export function exportedNames(tree: Program): string[] | undefined {
  if (tree.sourceType === 'script' || tree.body.some(({ type }) => type === 'ExportAllDeclaration')) return undefined;
  return tree.body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return ['default'];
    if (node.type !== 'ExportNamedDeclaration') return [];
    return [...bindingsOf(node).map(({ id }) => id.name), ...node.specifiers.map(({ exported }) => nameOf(exported))];
  });
}

export function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}
