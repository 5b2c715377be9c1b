import { UserError } from '../../../../userError';
import { counted } from '../../../../numberText';
import type { DebugInfo, Unit } from '../debugInfo';
import { type CType, INT, integerType, membersOf, pointerTo, type PointerType, typeName } from '../types';
import type { Context, ProgramState } from '../values/programState';
import { isStored, partOf, readScalar, type StoredValue, UnsetError, type Value } from '../values/value';
import { valueText } from '../values/valueText';
import { calculate, commonType, COMPARISONS, convert, isTrue, type Operand, promoted, truth } from './arithmetic';
import { type Expression, parseExpression } from './parser';
import { expandMacros, type Macros, macrosIn, tokenize } from './tokens';

const macrosByProgram = new WeakMap<DebugInfo, Macros>();

/** Parses text as the solver's own code would be, with its macros and types. */
export function parseIn(debugInfo: DebugInfo, text: string, isVariable?: (name: string) => boolean): Expression {
  const macros = macrosByProgram.get(debugInfo) ?? macrosIn(debugInfo.texts);
  macrosByProgram.set(debugInfo, macros);
  const find = (name: string): CType | undefined => {
    const type = debugInfo.units.find(({ types }) => types.has(name))?.types.get(name);
    return type && isVariable?.(name) ? undefined : type;
  };
  return parseExpression(expandMacros(tokenize(text), macros), { longBytes: debugInfo.longBytes, find });
}

/** The value of a C expression. Any mistake in it is a UserError. */
export function evaluate(state: ProgramState, context: Context, text: string): Value {
  const expression = parseIn(state.debugInfo, text, (name) => state.find(name, context) !== undefined);
  return new Evaluator(state, context).value(expression);
}

export function holds(state: ProgramState, context: Context, condition: Expression): boolean {
  return isTrue(new Evaluator(state, context).read(condition));
}

class Evaluator {
  constructor(
    private readonly state: ProgramState,
    private readonly context: Context,
    /** For sizeof, and the branch of a conditional that is not taken: nothing is read. */
    private readonly typeOnly: boolean = false,
  ) {}

  value(node: Expression): Value {
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'name':
        return this.named(node.text);
      case 'unary':
        return this.unary(node.operator, node.operand);
      case 'binary':
        return this.binary(node.operator, node.left, node.right);
      case 'conditional': {
        const [taken, other] = isTrue(this.read(node.test)) ? [node.yes, node.no] : [node.no, node.yes];
        if (this.typed.value(taken).type.kind === 'struct') return this.value(taken);
        const result = this.read(taken);
        return convert(result, commonType(result.type, this.typed.read(other).type));
      }
      case 'index':
        return this.element(node.array, node.index);
      case 'member':
        return this.member(node.object, node.operator, node.member);
      case 'cast':
        return convert(this.read(node.operand), node.type);
      case 'sizeof': {
        const { size } = 'text' in node.of ? this.typed.value(node.of).type : node.of;
        return { type: integerType('unsigned long', this.state.debugInfo.longBytes), scalar: BigInt(size) };
      }
    }
  }

  /** An array becomes a pointer to its first element. */
  read(node: Expression, value: Value = this.value(node)): Operand {
    if (!isStored(value)) return value;
    const { type } = value;
    if (type.kind === 'array') return { type: pointerTo(type.element), scalar: BigInt(value.address) };
    if (type.kind !== 'integer' && type.kind !== 'float' && type.kind !== 'pointer') {
      const advice = type.kind === 'struct' ? ' Use one of its members.' : '';
      throw new UserError(`${node.text} has the type ${typeName(type)}, and a number is needed here.${advice}`);
    }
    if (this.typeOnly) return { type, scalar: type.kind === 'float' ? 1 : 1n };
    if (!this.state.isSet(value)) throw new UnsetError(`${node.text} is not set.`);
    const isNarrow = value.bits && value.bits.width < 8 * INT.size;
    return { type: isNarrow ? INT : type, scalar: readScalar(this.state.memory, value) };
  }

  private get typed(): Evaluator {
    return new Evaluator(this.state, this.context, true);
  }

  private named(name: string): Value {
    const { state, context } = this;
    const value = state.find(name, context)?.value ?? enumConstant(state.unitsOf(context), name);
    if (value) return value;
    const { functions } = state.debugInfo;
    if (functions.some((each) => each.name === name)) throw new UserError(`${name} is a function, not a variable.`);
    const owner = functions.find(({ variables }) => variables.some((variable) => variable.name === name));
    const isOwn = 'frame' in context && state.frames[context.frame].function === owner;
    const where =
      owner && (isOwn ? ' It belongs to another block of this function.' : ` There is one in ${owner.name}().`);
    throw new UserError(`There is no variable called ${name} here.${where ?? ''}`);
  }

  private unary(operator: string, node: Expression): Value {
    if (operator === '*') return this.follow(node, this.pointer(node));
    if (operator === '&') {
      const value = this.value(node);
      if (!isStored(value) || value.bits) throw new UserError(`${node.text} has no address.`);
      return { type: pointerTo(value.type), scalar: BigInt(value.address) };
    }
    const operand = this.read(node);
    if (operator === '!') return truth(!isTrue(operand));
    if (operand.type.kind === 'pointer') throw new UserError(`${operator} can't be used on the pointer ${node.text}.`);
    if (operator === '~' && operand.type.kind === 'float') throw new UserError('~ works only on integers.');
    const { scalar } = operand;
    const type = promoted(operand.type);
    return convert({ type, scalar: operator === '-' ? -scalar : operator === '~' ? ~scalar : scalar }, type);
  }

  private binary(operator: string, leftNode: Expression, rightNode: Expression): Operand {
    const left = this.read(leftNode);
    if (operator === '&&') return truth(isTrue(left) && isTrue(this.read(rightNode)));
    if (operator === '||') return truth(isTrue(left) || isTrue(this.read(rightNode)));
    const right = this.read(rightNode);
    const [pointer, other] = right.type.kind === 'pointer' && operator === '+' ? [right, left] : [left, right];
    if (COMPARISONS[operator] || ![left, right].some(({ type }) => type.kind === 'pointer')) {
      return calculate(operator, left, right, this.typeOnly);
    }
    if (pointer.type.kind === 'pointer' && '+-'.includes(operator)) {
      const size = BigInt(pointer.type.target.size || 1);
      const [address, amount] = [BigInt(pointer.scalar), other.type.kind === 'float' ? 0n : BigInt(other.scalar)];
      const moved = operator === '+' ? address + amount * size : address - amount * size;
      if (other.type.kind === 'integer') return convert({ ...pointer, scalar: moved }, pointer.type);
      if (other.type.kind === 'pointer' && operator === '-') return { type: INT, scalar: (address - amount) / size };
    }
    throw new UserError(`${operator} can't be used on ${typeName(left.type)} and ${typeName(right.type)}.`);
  }

  private element(arrayNode: Expression, indexNode: Expression): Value {
    const array = this.value(arrayNode);
    const { type, scalar } = this.read(indexNode);
    if (type.kind !== 'integer') throw new UserError(`An index must be an integer, and ${indexNode.text} is not.`);
    const index = Number(scalar);
    if (array.type.kind !== 'array' || !isStored(array) || (array.type.length === 0 && !array.isUndeclared)) {
      return this.follow(arrayNode, this.pointer(arrayNode, array), index);
    }
    const { element, length } = array.type;
    if ((index < 0 || index >= length) && !this.typeOnly) throw outOfBounds(arrayNode, scalar, length);
    return partOf(array, element, index * element.size);
  }

  private member(node: Expression, operator: string, name: string): Value {
    const value = this.value(node);
    const isPointer = value.type.kind === 'pointer' || value.type.kind === 'array';
    const object = isPointer ? this.follow(node, this.pointer(node, value)) : value;
    if (object.type.kind !== 'struct' || !isStored(object))
      throw new UserError(`${node.text} is not a struct, so it has no members.`);
    if (isPointer !== (operator === '->')) {
      const right = node.text + (value.type.kind === 'array' ? '[0].' : isPointer ? '->' : '.') + name;
      throw new UserError(`${node.text} has the type ${typeName(value.type)}, so write ${right}`);
    }
    const members = membersOf(object.type);
    const member = members.find((each) => each.name === name);
    if (member) return partOf(object, member.type, member.offset, member.bits);
    throw new UserError(
      `${node.text} has no member called ${name}. It has ${members.map((each) => each.name).join(', ')}.`,
    );
  }

  private pointer(node: Expression, value: Value = this.value(node)): Operand & { type: PointerType } {
    if (value.type.kind !== 'pointer' && value.type.kind !== 'array')
      throw new UserError(`${node.text} is not an array or a pointer.`);
    return this.read(node, value) as Operand & { type: PointerType };
  }

  private follow(node: Expression, pointer: Operand & { type: PointerType }, index: number = 0): StoredValue {
    const { target } = pointer.type;
    const start = Number(pointer.scalar);
    const value = { type: target, address: start + index * target.size };
    if (target.size === 0) throw new UserError(`The debugger does not know the size of what ${node.text} points to.`);
    if (this.typeOnly) return value;
    const count = this.state.countAt(start, target);
    if (index < 0 ? this.state.countAt(value.address, target) >= -index : index < count) return value;
    if (count > 0) throw outOfBounds(node, index, count);
    throw new UserError(`${node.text} is ${valueText(this.state, pointer)}, so it can't be followed.`);
  }
}

function outOfBounds(array: Expression, index: number | bigint, length: number): UserError {
  return new UserError(`Index ${index} is out of bounds: ${array.text} has ${counted(length, 'element')}.`);
}

function enumConstant(units: Unit[], name: string): Value | undefined {
  for (const type of units.flatMap(({ types }) => [...types.values()])) {
    const scalar = type.kind === 'integer' ? type.constants?.get(name) : undefined;
    if (scalar !== undefined) return { type: INT, scalar };
  }
  return undefined;
}
