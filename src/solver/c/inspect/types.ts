// The types of C, as plain data that can cross to another thread.

interface Sized {
  /** Missing for a pointer, array or function type that has no typedef. */
  name?: string;
  size: number;
}

export interface IntegerType extends Sized {
  kind: 'integer';
  isSigned: boolean;
  shownAs?: 'char' | 'bool';
  /** Of an enum. */
  constants?: Map<string, bigint>;
}

export interface PointerType extends Sized {
  kind: 'pointer';
  target: CType;
}

export interface ArrayType extends Sized {
  kind: 'array';
  element: CType;
  length: number;
  /** Where a variable-length array keeps its length. */
  lengthAt?: VariableLocation;
}

/** The address is a WebAssembly local, or 0, plus the first offset. Each further offset follows a pointer first. */
export interface VariableLocation {
  local?: number;
  offsets: number[];
}

/** A struct or a union. */
export interface StructType extends Sized {
  kind: 'struct';
  members: Member[];
}

export interface Member {
  /** Empty for an anonymous struct or union. */
  name: string;
  type: CType;
  offset: number;
  bits?: BitField;
}

export interface BitField {
  /** From the lowest bit of the byte at the member's offset. */
  shift: number;
  width: number;
}

export type CType =
  | IntegerType
  | PointerType
  | ArrayType
  | StructType
  | (Sized & { kind: 'float' })
  | (Sized & { kind: 'void' })
  | (Sized & { kind: 'function'; result: CType; parameters: CType[] });

export const POINTER_BYTES = 4;

export const integerType = (name: string, size: number): IntegerType => ({
  kind: 'integer',
  name,
  size,
  isSigned: !name.startsWith('unsigned'),
});

export const VOID: CType = { kind: 'void', name: 'void', size: 0 };
export const CHAR: IntegerType = { ...integerType('char', 1), shownAs: 'char' };
export const INT = integerType('int', 4);
export const FLOAT: CType = { kind: 'float', name: 'float', size: 4 };
export const DOUBLE: CType = { kind: 'float', name: 'double', size: 8 };

export function pointerTo(target: CType): PointerType {
  return { kind: 'pointer', size: POINTER_BYTES, target };
}

export function arrayOf(element: CType, length: number): ArrayType {
  return { kind: 'array', size: element.size * length, element, length };
}

export function isCharacter(type: CType): boolean {
  return type.kind === 'integer' && type.shownAs === 'char';
}

/** The members that can be named, with those of anonymous structs and unions in their place. */
export function membersOf({ members }: StructType): Member[] {
  return members.flatMap((member) => {
    if (member.name) return member;
    const inner = member.type.kind === 'struct' ? membersOf(member.type) : [];
    return inner.map((named) => ({ ...named, offset: member.offset + named.offset }));
  });
}

/** As a cast spells it, such as "float (*)[11]". */
export function typeName(type: CType, declarator: string = ''): string {
  const bracketed = declarator.startsWith('*') ? `(${declarator})` : declarator;
  if (type.name === undefined) {
    if (type.kind === 'pointer') return typeName(type.target, `*${declarator}`);
    if (type.kind === 'array') return typeName(type.element, `${bracketed}[${type.length || ''}]`);
    if (type.kind === 'function') {
      return typeName(type.result, `${bracketed}(${type.parameters.map((each) => typeName(each)).join(', ')})`);
    }
  }
  return `${type.name}${/^[*(]/.test(declarator) ? ' ' : ''}${declarator}`;
}
