import { arrayOf, type CType, type Member, pointerTo, typeName, VOID, type VariableLocation } from '../types';
import { type Entry, TAG } from './dwarf';

const ENCODING = { boolean: 2, complex: 3, float: 4, signed: 5, signedChar: 6, unsignedChar: 8 };
const KEYWORDS = { [TAG.struct]: 'struct', [TAG.union]: 'union', [TAG.enumeration]: 'enum' };

/** Turns the type entries of one unit into C's types. */
export class TypeReader {
  /** Typedefs, and tags such as "struct node". An enum without a tag has a key that can't be typed. */
  readonly named = new Map<string, CType>();
  private readonly known = new Map<Entry, CType>();

  constructor(private readonly locationOf: (variable: Entry) => VariableLocation | undefined) {}

  typeOf(entry: Entry | undefined): CType {
    if (!entry) return VOID;
    const type = this.known.get(entry) ?? this.read(entry);
    this.known.set(entry, type);
    if (entry.tag === TAG.typedef || entry.tag in KEYWORDS) {
      this.named.set(entry.name ? typeName(type) : `#${this.known.size}`, type);
    }
    return type;
  }

  private read(entry: Entry): CType {
    const { tag, name, children, byteSize: size = 0 } = entry;
    const tagName = `${KEYWORDS[tag]} ${name ?? '{…}'}`;
    if (tag === TAG.base) return baseType(entry);
    if (tag === TAG.struct || tag === TAG.union) {
      // It is known before its members are read, since they may point to it.
      const members: Member[] = [];
      const type: CType = { kind: 'struct', name: tagName, size, members };
      this.known.set(entry, type);
      members.push(...children.filter((child) => child.tag === TAG.member).map((child) => this.member(child)));
      return type;
    }
    const inner = this.typeOf(entry.type);
    switch (tag) {
      case TAG.enumeration: {
        const constants = new Map(children.map(({ name = '', constant = 0 }) => [name, BigInt(constant)]));
        return {
          kind: 'integer',
          name: tagName,
          size,
          isSigned: inner.kind === 'integer' && inner.isSigned,
          constants,
        };
      }
      case TAG.pointer:
        return pointerTo(inner);
      case TAG.array:
        return children.reduceRight((element: CType, { count = 0 }) => {
          return typeof count === 'number'
            ? arrayOf(element, count)
            : { ...arrayOf(element, 0), lengthAt: this.locationOf(count) };
        }, inner);
      case TAG.functionType: {
        const parameters = children.filter(({ tag }) => tag === TAG.parameter).map(({ type }) => this.typeOf(type));
        return { kind: 'function', size: 0, result: inner, parameters };
      }
      case TAG.typedef:
        // uint8_t and its like hold small numbers, not text.
        return inner.kind === 'integer' && /int_?\w*8_t$/.test(name ?? '')
          ? { ...inner, name, shownAs: undefined }
          : { ...inner, name };
      case TAG.const:
        return inner.name ? { ...inner, name: `const ${inner.name}` } : inner;
      default:
        return inner;
    }
  }

  private member({ name = '', type, memberOffset = 0, bitOffset = 0, bitSize }: Entry): Member {
    if (!bitSize) return { name, type: this.typeOf(type), offset: memberOffset };
    return { name, type: this.typeOf(type), offset: bitOffset >> 3, bits: { shift: bitOffset & 7, width: bitSize } };
  }
}

function baseType({ name, byteSize: size = 0, encoding }: Entry): CType {
  if (encoding === ENCODING.float) return { kind: 'float', name, size };
  if (encoding === ENCODING.complex) return { ...arrayOf({ kind: 'float', name: 'real', size: size / 2 }, 2), name };
  const isChar = encoding === ENCODING.signedChar || encoding === ENCODING.unsignedChar;
  const isSigned = encoding === ENCODING.signed || encoding === ENCODING.signedChar;
  return {
    kind: 'integer',
    name,
    size,
    isSigned,
    shownAs: isChar ? 'char' : encoding === ENCODING.boolean ? 'bool' : undefined,
  };
}
