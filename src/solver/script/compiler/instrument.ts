import type {
  AnyNode,
  BinaryExpression,
  AssignmentExpression,
  CallExpression,
  Function,
  MemberExpression,
  NewExpression,
  Node,
} from 'acorn';
import { fullAncestor } from 'acorn-walk';
import { CONTEXT, HOOKS } from '../artifact';
import { TextEdits } from './edits';
import { topLevelBindings } from './names';
import { lineOf, type ParsedScript } from './parse';
import { elementUse, feedsRandomness } from './expressionUsage';

const CLOCK_READING = /^(?:new\s+Date(?:\(\))?|(?:Date|performance)\.now\(\)|process\.hrtime(?:\.bigint)?\(\))$/;
const QUICK_BUILT_IN = /^Math\.(?!random)\w+$/;
const MAKES_ARRAY = /^Array(?:\.from)?$|^Float64Array$|\.concat$/;

/** Adds the calls to runtime/hooks.ts by which a solver counts its steps and reports its faults. */
export function instrument(script: ParsedScript): string {
  const edits = new TextEdits(script.code);
  fullAncestor(script.tree, (node, _state, ancestors) => {
    const path = ancestors as AnyNode[];
    switch (node.type) {
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        return edits.wrap(node.body, `{${HOOKS}.turn(${CONTEXT},${lineOf(node)});`, '}');
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return instrumentFunction(edits, node);
      case 'CallExpression':
      case 'NewExpression':
        if (!CLOCK_READING.test(textOf(script, node))) return instrumentCall(edits, node, textOf(script, node.callee));
        return feedsRandomness(path) ? edits.wrap(node, `${HOOKS}.clockSeed(`, ')') : undefined;
      case 'MemberExpression':
        return instrumentElement(edits, node, path);
      case 'BinaryExpression':
      case 'AssignmentExpression':
        return instrumentDivision(edits, node);
      case 'ThrowStatement':
        return edits.wrap(node.argument, `${HOOKS}.thrown((`, '))');
    }
  });
  return `${edits.apply()}\n;${exposeVariables(script)}`;
}

function instrumentFunction(edits: TextEdits, { body }: Function): void {
  const enter = `const ${CONTEXT}=${HOOKS}.enter();`;
  if (body.type === 'BlockStatement') edits.replace(body.start, body.start + 1, `{${enter}`);
  else edits.wrap(body, `{${enter}return(`, ')}');
}

/** The probe goes round the last argument, so that it runs after any calls among the arguments. */
function instrumentCall(edits: TextEdits, call: CallExpression | NewExpression, callee: string): void {
  if (QUICK_BUILT_IN.test(callee)) return;
  const [first] = call.arguments;
  if (first && first.type !== 'SpreadElement' && MAKES_ARRAY.test(callee)) edits.wrap(first, `${HOOKS}.newArray(`, ')');
  const last = call.arguments.at(-1);
  const site = `${CONTEXT},${call.end}`;
  if (last) edits.wrap(last.type === 'SpreadElement' ? last.argument : last, `${HOOKS}.call(${site},`, ')');
  else if (call.end > call.callee.end) edits.replace(call.end - 1, call.end, `...${HOOKS}.call(${site},[]))`);
}

function instrumentElement(edits: TextEdits, node: MemberExpression, path: AnyNode[]): void {
  const { object, property } = node;
  const use = node.computed && object.type !== 'Super' && elementUse(path);
  if (!use) return;
  edits.replace(object.end, property.start, ',(');
  edits.replace(property.end, node.end, `),'${use}',${CONTEXT},${node.end}`);
  edits.wrap(node, `${HOOKS}.element(`, ')');
}

function instrumentDivision(edits: TextEdits, { operator, right }: BinaryExpression | AssignmentExpression): void {
  const isSafe = right.type === 'Literal' && right.value !== 0;
  if (/^[/%]=?$/.test(operator) && !isSafe) edits.wrap(right, `${HOOKS}.divisor(`, `,${CONTEXT},${right.end})`);
}

function textOf({ code }: ParsedScript, { start, end }: Node): string {
  return code.slice(start, end);
}

function exposeVariables({ file, tree }: ParsedScript): string {
  const variables = topLevelBindings(tree).map(({ id, isConstant }) => {
    const facts = JSON.stringify({ name: id.name, place: { file, line: lineOf(id) } });
    const setter = isConstant ? '' : `,set:$value=>{${id.name}=$value}`;
    return `{...${facts},get:()=>${id.name}${setter}}`;
  });
  return `return [${variables.join()}];`;
}
