// Which variables an expression reads and writes, also inside the functions that it calls.
import { calleeOf, descendants, isWrapper, type Node, operatorOf, referenceOf } from './syntaxTree';

/** A variable, what a pointer points to, or one field of either. An array counts as one place. */
export interface Storage {
  key: string;
  field?: string;
  /** Missing for the state of `rand()`. */
  name?: string;
}

export interface Access extends Storage {
  isWrite: boolean;
  /** Made inside a call. The compiler itself warns of a clash between two others. */
  isInCall: boolean;
}

const RANDOM_FUNCTIONS = /^(rand|rand_r|random|[dlm]rand48)$/;
const RANDOM_STATE = [true, false].map((isWrite) => ({ key: 'rand()', isWrite, isInCall: true }));
const POINTEE = '*';

export class Effects {
  private readonly functions = new Map<string | undefined, Node>();
  /** The ids of variables that no other function can name. */
  private readonly locals = new Set<string>();
  private readonly known = new Map<Node, Access[]>();

  constructor(functions: Node[]) {
    for (const definition of functions) {
      this.functions.set(definition.name, definition);
      for (const { kind, id, details } of descendants(definition)) {
        if (kind.endsWith('VarDecl') && !/\b(static|extern)\b/.test(details)) this.locals.add(id);
      }
    }
  }

  /** What one expression writes and the other reads. */
  clash(a: Node, b: Node): Storage | undefined {
    const others = this.of(b);
    return this.of(a).find((one) =>
      others.some(
        (other) =>
          one.key === other.key &&
          (one.field ?? other.field) === (other.field ?? one.field) &&
          one.isWrite !== other.isWrite &&
          (one.isInCall || other.isInCall),
      ),
    );
  }

  private of(node: Node): Access[] {
    let accesses = this.known.get(node);
    if (accesses) return accesses;
    // This ends a recursive call.
    this.known.set(node, []);
    const inner = node.kind === 'UnaryExprOrTypeTraitExpr' ? [] : node.children.flatMap((child) => this.of(child));
    const all = [...inner, ...this.ownAccesses(node)];
    accesses = [...new Map(all.map((access) => [JSON.stringify(access), access])).values()];
    this.known.set(node, accesses);
    return accesses;
  }

  private ownAccesses(node: Node): Access[] {
    if (node.kind === 'CallExpr') return this.ofCall(node);
    const isUpdate = node.kind === 'CompoundAssignOperator' || /^(\+\+|--)$/.test(operatorOf(node) ?? '');
    const writes = isUpdate || operatorOf(node) === '=';
    // Two calls that each add to a counter may come in any order.
    const reads = node.details.includes('<LValueToRValue>') || (isUpdate && isValueUsed(node));
    const storage = writes || reads ? this.storageOf(node.children[0]) : undefined;
    if (!storage) return [];
    return [...(writes ? [true] : []), ...(reads ? [false] : [])].map((isWrite) => ({
      ...storage,
      isWrite,
      isInCall: false,
    }));
  }

  private ofCall(call: Node): Access[] {
    const name = calleeOf(call) ?? '';
    const definition = this.functions.get(name);
    if (RANDOM_FUNCTIONS.test(name)) return RANDOM_STATE;
    if (!definition) return [];
    const parameters = definition.children.filter(({ kind }) => kind === 'ParmVarDecl').map(({ id }) => POINTEE + id);
    return this.of(definition).flatMap((access) => {
      const argument = call.children[parameters.indexOf(access.key) + 1];
      if (parameters.includes(access.key)) {
        const passed = argument && this.pointeeOf(argument);
        return passed ? { ...access, ...passed, field: passed.field ?? access.field, isInCall: true } : [];
      }
      return this.locals.has(access.key.replace(POINTEE, '')) ? [] : { ...access, isInCall: true };
    });
  }

  private storageOf(node: Node): Storage | undefined {
    const [operand] = node.children;
    const variable = referenceOf(node);
    if (variable) return { key: this.locals.has(variable.id) ? variable.id : variable.name, name: variable.name };
    if (node.kind === 'ParenExpr') return this.storageOf(operand);
    if (node.kind === 'ArraySubscriptExpr' || operatorOf(node) === '*') return this.pointeeOf(operand);
    const [, arrow, field] = (node.kind === 'MemberExpr' && /(->|\.)(\w*)/.exec(node.details)) || [];
    const whole = arrow === '->' ? this.pointeeOf(operand) : arrow ? this.storageOf(operand) : undefined;
    return whole && { ...whole, field: whole.field ?? field, name: field };
  }

  private pointeeOf(node: Node): Storage | undefined {
    const [operand] = node.children;
    if (operatorOf(node) === '&' || node.details.includes('<ArrayToPointerDecay>')) return this.storageOf(operand);
    if (node.details.includes('<LValueToRValue>')) {
      const pointer = this.storageOf(operand);
      const isVariable = pointer && !pointer.field && !pointer.key.startsWith(POINTEE);
      return isVariable ? { ...pointer, key: POINTEE + pointer.key } : pointer;
    }
    return isWrapper(node) || node.kind === 'BinaryOperator' ? this.pointeeOf(operand) : undefined;
  }
}

function isValueUsed({ parent }: Node): boolean {
  return parent?.kind === 'ReturnStmt' || !parent?.kind.endsWith('Stmt');
}
