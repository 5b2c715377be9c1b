import type { AnyNode, Node } from 'acorn';
import { full } from 'acorn-walk';
import { isBuiltin } from 'node:module';
import { blankComments } from '../../comments';
import { resolveReference } from '../../includes';
import type { BuildProblem } from '../../build';
import { API_EXPORTS, ENTRY_NAMES, isApiModule } from '../artifact';
import { exportedNames, nameOf, topLevelBindings } from './names';
import { lineOf, type ParsedScript } from './parse';

const HARNESS_NAME = /^(?:landscape_?(?:width|height|peak)|queries_?made|user_?path|print_?matrix|matrix)$/i;

/** What a linker would refuse. The entry is the first of the scripts. */
export function checkScripts(scripts: ParsedScript[]): BuildProblem[] {
  const problems = scripts.flatMap((script) => checkScript(script, scripts));
  if (!definesEntry(scripts[0])) problems.push({ code: 'missing-entry', severity: 'error', detail: ENTRY_NAMES[0] });
  return problems;
}

function definesEntry({ tree, code }: ParsedScript): boolean {
  const exported = exportedNames(tree);
  const names = [...topLevelBindings(tree).map(({ id }) => id.name), ...(exported ?? [])];
  if (ENTRY_NAMES.some((name) => names.includes(name))) return true;
  if (tree.sourceType === 'module' && !exported) return true;
  const bare = blankComments(code);
  return /\bexports\b|\bexport\s+default\b/.test(bare) && new RegExp(`\\b(?:${ENTRY_NAMES.join('|')})\\b`).test(bare);
}

function checkScript(script: ParsedScript, scripts: ParsedScript[]): BuildProblem[] {
  const { file, tree } = script;
  const problems: BuildProblem[] = [];
  const refuse = (node: Node, detail: string): void => {
    problems.push({ code: 'compile-error', severity: 'error', detail, place: { file, line: lineOf(node) } });
  };
  const forbid = (node: Node, name: string): void => {
    problems.push({
      code: 'harness-global',
      severity: 'error',
      detail: name,
      name,
      place: { file, line: lineOf(node) },
    });
  };

  full(tree, (node) => {
    if (('async' in node && node.async) || node.type === 'AwaitExpression' || node.type === 'ImportExpression') {
      refuse(node, 'a solver cannot use async, await or import()');
    }
    if (node.type === 'MetaProperty' && node.meta.name === 'import') refuse(node, 'a solver cannot use import.meta');
    const request = importAt(node);
    if (!request || isBuiltin(request.specifier)) return;
    const { specifier, names } = request;
    const isApi = isApiModule(specifier);
    const target = isApi ? undefined : localScript(specifier, file, scripts);
    if (!isApi && !target) {
      refuse(node, specifier.startsWith('.') ? `there is no file '${specifier}'` : `'${specifier}' cannot be imported`);
      return;
    }
    const available: readonly string[] | undefined = target ? exportedNames(target.tree) : API_EXPORTS;
    for (const name of names.filter((name) => available && !available.includes(name))) {
      if (isApi && HARNESS_NAME.test(name)) forbid(node, name);
      else refuse(node, `'${specifier}' has no export named ${name}`);
    }
  });
  for (const [name, node] of undeclaredHarnessNames(script)) forbid(node, name);
  return problems;
}

function localScript(specifier: string, from: string, scripts: ParsedScript[]): ParsedScript | undefined {
  const files = scripts.map(({ file }) => file);
  const found = specifier.startsWith('.') && resolveReference(specifier, from, 'script', files);
  return scripts.find(({ file }) => file === found);
}

/** The module that a node imports, and the names that it asks of it. */
function importAt(node: AnyNode): { specifier: string; names: string[] } | undefined {
  switch (node.type) {
    case 'ImportDeclaration': {
      const names = node.specifiers.flatMap((part) => (part.type === 'ImportSpecifier' ? nameOf(part.imported) : []));
      return { specifier: nameOf(node.source), names };
    }
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      return node.source ? { specifier: nameOf(node.source), names: [] } : undefined;
    case 'CallExpression': {
      const [argument] = node.arguments;
      const isRequire = node.callee.type === 'Identifier' && node.callee.name === 'require';
      return isRequire && argument?.type === 'Literal' ? { specifier: nameOf(argument), names: [] } : undefined;
    }
    case 'VariableDeclarator': {
      const request = node.init && importAt(node.init);
      if (!request || !isApiModule(request.specifier) || node.id.type !== 'ObjectPattern') return undefined;
      const keys = node.id.properties.flatMap((part) => (part.type === 'Property' ? part.key : []));
      return { ...request, names: keys.flatMap((key) => (key.type === 'Identifier' ? key.name : [])) };
    }
    default:
      return undefined;
  }
}

/** The first use of each of the harness's names that the file has not made its own. */
function undeclaredHarnessNames({ tree }: ParsedScript): Map<string, Node> {
  const uses = new Map<string, Node>();
  const declared = new Set<string>();
  full(tree, (node, _state, role) => {
    if ('local' in node) declared.add(nameOf(node.local));
    if (node.type !== 'Identifier' || !HARNESS_NAME.test(node.name)) return;
    if (role === 'VariablePattern') declared.add(node.name);
    else if (!uses.has(node.name)) uses.set(node.name, node);
  });
  return new Map([...uses].filter(([name]) => !declared.has(name)));
}
