import { UserError } from '../../../../userError';
import { STACK_BYTES } from '../../artifact';
import type { DebugInfo, DebugVariable, Scope, Site, Unit } from '../debugInfo';
import type { ShadowMemory } from '../runtime/shadowMemory';
import type { ActiveFrame } from '../runtime/tracker';
import { arrayOf, type CType, isCharacter, membersOf, pointerTo, type VariableLocation } from '../types';
import { partOf, sizeOf, type StoredValue } from './value';

export type StoppedFrame = ActiveFrame & { site: Site };

/** Where a name is looked up: in a frame, counted from the innermost, or among the globals of a unit. */
export type Context = { frame: number } | { unit: number };

export interface NamedVariable {
  variable: DebugVariable;
  value: StoredValue;
}

type Owner = NamedVariable & { frame?: StoppedFrame };

/** A solver at one moment. It is valid until the run moves. */
export class ProgramState {
  /** The innermost first. */
  readonly frames: StoppedFrame[];
  private readonly owners = new Map<number, Owner | undefined>();

  constructor(
    readonly debugInfo: DebugInfo,
    readonly memory: DataView,
    private readonly marks: ShadowMemory,
    private readonly heapStart: number,
    frames: readonly ActiveFrame[],
  ) {
    this.frames = frames.filter((frame): frame is StoppedFrame => frame.site !== undefined).reverse();
  }

  /** The arguments and locals of a frame, or the globals of a unit. Those that another of their name hides are left out. */
  variablesOf(context: Context): NamedVariable[] {
    if ('unit' in context) return this.debugInfo.units[context.unit].globals.map((each) => this.named(each));
    const frame = this.frames[context.frame];
    if (!frame) throw new UserError('That function is not running at this moment.');
    const visible = new Map<string, NamedVariable>();
    for (const variable of variablesIn(frame.site.scope)) {
      const named = this.named(variable, frame);
      if (!named.value.isUndeclared || !visible.has(variable.name)) visible.set(variable.name, named);
    }
    return [...visible.values()];
  }

  find(name: string, context: Context): NamedVariable | undefined {
    const isIt = (variable: DebugVariable): boolean => variable.name === name;
    const own = this.variablesOf(context).find(({ variable }) => isIt(variable));
    if (own && !own.value.isUndeclared) return own;
    const global = this.unitsOf(context)
      .flatMap(({ globals }) => globals)
      .find(isIt);
    return global ? this.named(global) : own;
  }

  /** The context's own unit first. */
  unitsOf(context: Context): Unit[] {
    const { units } = this.debugInfo;
    return ['unit' in context ? units[context.unit] : this.frames[context.frame].function.unit, ...units];
  }

  isSet(value: StoredValue): boolean {
    return !value.isUndeclared && this.marks.isSet(value.address, sizeOf(value));
  }

  isAllUnset(value: StoredValue): boolean {
    return value.isUndeclared || this.marks.isAllUnset(value.address, sizeOf(value));
  }

  isOnHeap(address: number): boolean {
    return address >= this.heapStart;
  }

  isFreed(address: number): boolean {
    return this.marks.isFreed(address);
  }

  /** How many values of a type there are from an address on, within one array or block. 0 where it is not valid. */
  countAt(address: number, type: CType): number {
    const size = type.size || 1;
    if (this.isOnHeap(address)) return Math.floor((this.marks.blockEnd(address) - address) / size);
    const owner = this.variableAt(address);
    if (owner) return Math.floor((endOfRun(owner.value, address, type) - address) / size);
    // Text in quotes, and the C library's own data, belong to no variable.
    if (address < STACK_BYTES) return this.frameAt(address) && !this.marks.isAllUnset(address, size) ? 1 : 0;
    return isCharacter(type) ? this.heapStart - address : Number(address + size <= this.heapStart);
  }

  /** The variable that an address is in. */
  variableAt(address: number): Owner | undefined {
    if (!this.owners.has(address)) this.owners.set(address, this.findOwner(address));
    return this.owners.get(address);
  }

  private findOwner(address: number): Owner | undefined {
    const holds = ({ value }: NamedVariable): boolean =>
      address >= value.address && address < value.address + value.type.size;
    if (address >= STACK_BYTES) {
      const { units, functions } = this.debugInfo;
      const statics = functions.flatMap(({ variables }) => variables).filter(({ kind }) => kind === 'static');
      return [...units.flatMap(({ globals }) => globals), ...statics].map((each) => this.named(each)).find(holds);
    }
    for (const frame of this.frames) {
      // A struct that was passed by value is in its caller's frame, so the innermost frame is asked first.
      const found = frame.function.variables.map((variable) => this.named(variable, frame)).find(holds);
      if (found) return { ...found, frame };
    }
    return undefined;
  }

  /** A compound literal is in a frame, but is no variable. */
  private frameAt(address: number): StoppedFrame | undefined {
    return this.frames.find(({ locals }) => locals.some((base) => base > 0 && base <= address));
  }

  private named(variable: DebugVariable, frame?: StoppedFrame): NamedVariable {
    const address = this.addressOf(variable.location, frame);
    const isBelow = frame?.site.file === variable.file && frame.site.statementLine < variable.line;
    const isUndeclared = address === undefined || (variable.kind === 'local' && isBelow);
    return { variable, value: { type: this.sized(variable.type, frame), address: address ?? 0, isUndeclared } };
  }

  private addressOf({ local, offsets }: VariableLocation, frame?: StoppedFrame): number | undefined {
    const base = local === undefined ? 0 : frame?.locals[local];
    let address = base === undefined ? undefined : base + offsets[0];
    for (const offset of offsets.slice(1)) {
      const pointer = this.wordAt(address);
      address = pointer === undefined ? undefined : pointer + offset;
    }
    return address !== undefined && address >= 0 && address < this.memory.byteLength ? address : undefined;
  }

  private wordAt(address?: number): number | undefined {
    const isReadable = address !== undefined && address >= 0 && address + 4 <= this.memory.byteLength;
    return isReadable && this.marks.isSet(address, 4) ? this.memory.getUint32(address, true) : undefined;
  }

  /** Gives each variable-length array in a type its present length. */
  private sized(type: CType, frame?: StoppedFrame): CType {
    if (type.kind === 'pointer' && type.target.kind === 'array') {
      return { ...pointerTo(this.sized(type.target, frame)), name: type.name };
    }
    if (type.kind !== 'array') return type;
    const length = type.lengthAt ? (this.wordAt(this.addressOf(type.lengthAt, frame)) ?? 0) : type.length;
    return { ...arrayOf(this.sized(type.element, frame), length), name: type.name };
  }
}

/** The outermost block's first. */
function variablesIn({ variables, parent }: Scope): DebugVariable[] {
  return parent ? [...variablesIn(parent), ...variables] : variables;
}

/** The end of the array in `whole` that has a value of this type at `address`, or else the end of that one value. */
function endOfRun(whole: StoredValue, address: number, type: CType): number {
  const end = whole.address + whole.type.size;
  if (whole.type.kind === 'array' && whole.type.element.size > 0) {
    const { element } = whole.type;
    let innermost = element;
    while (innermost.kind === 'array' && innermost.size > type.size) innermost = innermost.element;
    const isRowOfText = isCharacter(type) && element.kind === 'array';
    if (innermost.size === type.size && !isRowOfText) return end;
    const offset = address - whole.address;
    return endOfRun(partOf(whole, element, offset - (offset % element.size)), address, type);
  }
  if (whole.type.kind === 'struct' && whole.type.size > type.size) {
    const members = membersOf(whole.type).map((member) => partOf(whole, member.type, member.offset));
    const member = members.findLast(
      (each) => each.address <= address && address + type.size <= each.address + each.type.size,
    );
    if (member) return endOfRun(member, address, type);
  }
  return Math.min(end, address + (type.size || 1));
}
