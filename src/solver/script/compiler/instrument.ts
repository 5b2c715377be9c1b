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
import { CONTEXT, PROBES } from '../artifact';
import { Edits } from './edits';
import { topLevelBindings } from './names';
import { lineOf, type ParsedScript } from './parse';
import { elementUse, feedsRandomness } from './uses';

const CLOCK_READING = /^(?:new\s+Date(?:\(\))?|(?:Date|performance)\.now\(\)|process\.hrtime(?:\.bigint)?\(\))$/;
const QUICK_BUILT_IN = /^Math\.(?!random)\w+$/;
const MAKES_ARRAY = /^Array(?:\.from)?$|^Float64Array$|\.concat$/;

/** Adds the calls to runtime/probes.ts by which a solver counts its steps and reports its faults. */
export function instrument(script: ParsedScript): string {
  const edits = new Edits(script.code);
  fullAncestor(script.tree, (node, _state, ancestors) => {
    const path = ancestors as AnyNode[];
    switch (node.type) {
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        return edits.wrap(node.body, `{${PROBES}.turn(${CONTEXT},${lineOf(node)});`, '}');
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return probeFunction(edits, node);
      case 'CallExpression':
      case 'NewExpression':
        if (!CLOCK_READING.test(textOf(script, node))) return probeCall(edits, node, textOf(script, node.callee));
        return feedsRandomness(path) ? edits.wrap(node, `${PROBES}.clockSeed(`, ')') : undefined;
      case 'MemberExpression':
        return probeElement(edits, node, path);
      case 'BinaryExpression':
      case 'AssignmentExpression':
        return probeDivision(edits, node);
      case 'ThrowStatement':
        return edits.wrap(node.argument, `${PROBES}.thrown((`, '))');
    }
  });
  return `${edits.apply()}\n;${exposeVariables(script)}`;
}

function probeFunction(edits: Edits, { body }: Function): void {
  const enter = `const ${CONTEXT}=${PROBES}.enter();`;
  if (body.type === 'BlockStatement') edits.replace(body.start, body.start + 1, `{${enter}`);
  else edits.wrap(body, `{${enter}return(`, ')}');
}

/** The probe goes round the last argument, so that it runs after any calls among the arguments. */
function probeCall(edits: Edits, call: CallExpression | NewExpression, callee: string): void {
  if (QUICK_BUILT_IN.test(callee)) return;
  const [first] = call.arguments;
  if (first && first.type !== 'SpreadElement' && MAKES_ARRAY.test(callee))
    edits.wrap(first, `${PROBES}.newArray(`, ')');
  const last = call.arguments.at(-1);
  const site = `${CONTEXT},${call.end}`;
  if (last) edits.wrap(last.type === 'SpreadElement' ? last.argument : last, `${PROBES}.call(${site},`, ')');
  else if (call.end > call.callee.end) edits.replace(call.end - 1, call.end, `...${PROBES}.call(${site},[]))`);
}

function probeElement(edits: Edits, node: MemberExpression, path: AnyNode[]): void {
  const { object, property } = node;
  const use = node.computed && object.type !== 'Super' && elementUse(path);
  if (!use) return;
  edits.replace(object.end, property.start, ',(');
  edits.replace(property.end, node.end, `),'${use}',${CONTEXT},${node.end}`);
  edits.wrap(node, `${PROBES}.element(`, ')');
}

function probeDivision(edits: Edits, { operator, right }: BinaryExpression | AssignmentExpression): void {
  const isSafe = right.type === 'Literal' && right.value !== 0;
  if (/^[/%]=?$/.test(operator) && !isSafe) edits.wrap(right, `${PROBES}.divisor(`, `,${CONTEXT},${right.end})`);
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
