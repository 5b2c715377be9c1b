import { C_ENTRY_NAME } from '../../entry';
import type { Declarations } from './artifact';
import { declareLocals, declareResult, type FunctionSource } from './declarations';
import {
  bytesOf,
  type Call,
  debugTagOf,
  NAME,
  type Operand,
  readCall,
  readOperand,
  sizeOf,
  splitAtCommas,
  UNSANITIZED,
} from './ir';
import { ACCESS } from './layout';
import { checkLibraryCall, type CheckWriter } from './libraryCalls';

const INSTRUCTION = new RegExp(String.raw`^  (?:(%${NAME}) = )?(\w+) (?:(?:volatile|inbounds|nuw|nusw) )*(.*)`);
const GLOBAL = new RegExp(`@${NAME}`);
const SCANNERS = ['vscanf', 'vsscanf', 'vfscanf'];

/** What the checks of a function need of its module. */
export interface ModuleContext {
  declarations: Declarations;
  isLibrary(name: string): boolean;
  isWrapped(name: string): boolean;
  /** Whether a function pointer may lead to a function of the library that has no checks of its own. */
  pointsAtLibrary: boolean;
  literal(pointer: string): string | undefined;
  /** A constant that holds this text. */
  constantFor(text: string): string;
}

/** Adds the checks to one function's IR. */
export class FunctionChecks {
  /** The pointer that each address was calculated from. */
  private readonly bases = new Map<string, string>();
  /** Variables and their fields, which no index can move. */
  private readonly fixedAddresses = new Set<string>();
  /** For an address such as p + i, the type that i counts in. */
  private readonly elementTypes = new Map<string, string>();
  private readonly overflowChecks = new Set<string>();
  private readonly lines: string[] = [];
  private debugTag = '';
  private names = 0;

  constructor(
    private readonly source: FunctionSource,
    private readonly module: ModuleContext,
  ) {}

  /** `id` is the function's number in the whole solver. */
  write(id: number): string {
    const [head, label, ...body] = declareLocals(this.source, this.module.declarations).split('\n');
    // Before the variables, because AddressSanitizer asks for their frame at the first of them.
    this.lines.push(head, label, `  store i32 ${id}, ptr @__checked_function${UNSANITIZED}`);
    const [, resultType, result] = new RegExp(String.raw`sret\(([^)]*)\) align \d+ (%${NAME})`).exec(head) ?? [];
    if (result) {
      const variable = declareResult(this.source, this.module.declarations);
      this.lines.push(this.callOf('result', `ptr ${result}`, `i32 ${sizeOf(resultType)}`, `i32 ${variable}`));
    }
    // The code that ends a function has the line of its closing brace, so the check takes that of the latest result.
    let resultTag = '';
    for (const line of body) {
      if (result && this.isAnswerGiven(line)) {
        this.debugTag = resultTag || debugTagOf(line);
        this.lines.push(this.callOf('answer', `ptr ${result}`));
      }
      this.debugTag = debugTagOf(line);
      if (result && line.includes(result)) resultTag = this.debugTag;
      this.lines.push(...this.checked(line));
    }
    return this.lines.join('\n');
  }

  private isAnswerGiven(line: string): boolean {
    if (this.source.name !== C_ENTRY_NAME) return false;
    return (
      line.startsWith('  ret ') ||
      (/^ {2}br label %(return|cleanup)/.test(line) && /^return\b/.test(this.source.codeAt(line)))
    );
  }

  /** May add lines of its own first. */
  private checked(line: string): string[] {
    const [, result, operation, rest] = INSTRUCTION.exec(line) ?? [];
    if (line.includes('!nosanitize')) return [this.followingUnsetBits(line, result)];
    if (operation === 'alloca' && !/, i\d+ /.test(rest.replace(/\{.*\}/, ''))) this.fixedAddresses.add(result);
    if (operation === 'getelementptr') this.noteAddress(result, splitAtCommas(rest));
    if (operation === 'load' || operation === 'store') return [this.checkedAccess(line, operation, rest)];
    const call = operation === 'call' ? readCall(line) : undefined;
    return call ? this.checkedCall(line, call) : [line];
  }

  /** clang hides a sum or an abs from MemorySanitizer when it checks it for overflow, which would make `unset + 1` set. */
  private followingUnsetBits(line: string, result: string): string {
    if (line.includes('.with.overflow.')) this.overflowChecks.add(result);
    else if (
      !/^%abs\d*$/.test(result) &&
      !this.overflowChecks.has(/extractvalue \{.*\} (\S+), 0,/.exec(line)?.[1] ?? '')
    )
      return line;
    return line.replace(/, !nosanitize !\d+/, '');
  }

  private noteAddress(result: string, [type, pointer, ...rest]: string[]): void {
    const { value } = readOperand(pointer);
    const indexes = rest.filter((part) => !part.startsWith('!'));
    this.bases.set(result, this.baseOf(value));
    if (indexes.length === 1) this.elementTypes.set(result, type);
    const isField = type.startsWith('%') && indexes.length === 2 && indexes[0] === 'i32 0';
    if (isField && this.isFixed(value)) this.fixedAddresses.add(result);
  }

  private baseOf(pointer: string): string {
    return (
      this.bases.get(pointer) ??
      (pointer.startsWith('getelementptr') ? GLOBAL.exec(pointer)?.[0] : undefined) ??
      pointer
    );
  }

  private isFixed(pointer: string): boolean {
    return this.fixedAddresses.has(pointer) || (pointer.startsWith('@') && this.module.literal(pointer) === undefined);
  }

  private checkedAccess(line: string, operation: string, rest: string): string {
    const [first, pointer, ...others] = splitAtCommas(rest);
    const type = operation === 'load' ? first : readOperand(first).type;
    const { value } = readOperand(pointer);
    const writesConstant = operation === 'store' && this.module.declarations.globals.get(value.slice(1))?.isConstant;
    if (this.isFixed(value) && !writesConstant) return line;
    const flags =
      (operation === 'store' ? ACCESS.write : 0) |
      (type === 'ptr' ? ACCESS.pointer : 0) |
      (this.elementTypes.get(value) === type ? ACCESS.element : 0);
    const address = this.guarded(value, String((bytesOf(type) ?? 1) | flags));
    return line.slice(0, -rest.length) + [first, `ptr ${address}`, ...others].join(', ');
  }

  /** The address to use in place of `pointer`. It is calculated from it, so that it is as unset as that. */
  private guarded(pointer: string, access: string): string {
    const [offset, address] = [this.newName(), this.newName()];
    const operands = `ptr ${pointer}, ptr ${this.baseOf(pointer)}, i32 ${access}`;
    this.lines.push(
      `  ${offset} = call i32 @__checked_access(${operands})${this.debugTag}${UNSANITIZED}`,
      `  ${address} = getelementptr i8, ptr ${pointer}, i32 ${offset}${this.debugTag}`,
    );
    return address;
  }

  private checkedCall(line: string, call: Call): string[] {
    const { callee = '', operands } = call;
    const [, intrinsic] = /^llvm\.(memcpy|memmove|memset|va_start|va_copy)\./.exec(callee) ?? [];
    if (intrinsic?.startsWith('va_')) return [line, this.callOf('variadic', `ptr ${operands[0].value}`)];
    if (intrinsic) return this.checkedCopy(intrinsic, operands);
    if (this.module.isLibrary(callee)) return checkLibraryCall(line, call, this.writerFor(callee));
    // A struct that is passed is read where it stands.
    for (const { text, value } of operands) {
      const type = /byval\(([^)]*)\)/.exec(text)?.[1];
      if (!type || this.isFixed(value)) continue;
      const passed = text.slice(0, -value.length) + this.guarded(value, sizeOf(type));
      line = line.replace(new RegExp(`${text.replace(/\W/g, '\\$&')}(?=[,)])`), () => passed);
    }
    // A variadic function of the solver's may hand its pointers on to vsscanf.
    const mayScan = line.includes('...)') && SCANNERS.some(this.module.isLibrary);
    const mayReachLibrary = mayScan || (callee === '' && this.module.pointsAtLibrary);
    const pointers = (mayReachLibrary ? operands : []).filter(
      ({ type, value }) => type === 'ptr' && !this.module.literal(value),
    );
    return [line, ...pointers.map(({ value }) => this.writerFor('library').check('may_have_written', `ptr ${value}`))];
  }

  /** clang makes these of struct assignments too. */
  private checkedCopy(name: string, [to, from, size]: Operand[]): string[] {
    const { check, requireSet } = this.writerFor(name);
    const lines = [to, from, size].filter(({ type }) => type !== 'i8').flatMap(requireSet);
    const asInt = ({ type, value }: Operand): string => {
      if (type === 'i32') return `i32 ${value}`;
      const converted = this.newName();
      lines.push(`  ${converted} = ${type === 'i8' ? 'zext' : 'trunc'} ${type} ${value} to i32`);
      return `i32 ${converted}`;
    };
    const [target, targetBase] = [`ptr ${to.value}`, `ptr ${this.baseOf(to.value)}`];
    const copy =
      name === 'memset'
        ? check('fill', target, asInt(from), asInt(size), targetBase)
        : check('move', target, `ptr ${from.value}`, asInt(size), targetBase, `ptr ${this.baseOf(from.value)}`);
    return [...lines, copy];
  }

  private writerFor(callee: string): CheckWriter {
    const via = `ptr ${this.module.constantFor(callee)}`;
    return {
      isWrapped: this.module.isWrapped(callee),
      check: (name, ...operands) => this.callOf(name, ...operands, via),
      requireSet: ({ type, value }) => {
        const check = { ptr: 'pointer', i32: 'number' }[type];
        if (!check || !value.startsWith('%') || this.isFixed(value)) return [];
        return [`  call void @__checked_${check}(${type} ${value}, ${via})${this.debugTag}`];
      },
      baseOf: (pointer) => this.baseOf(pointer),
      literal: this.module.literal,
      newName: () => this.newName(),
    };
  }

  private callOf(name: string, ...operands: string[]): string {
    return `  call void @__checked_${name}(${operands.join(', ')})${this.debugTag}${UNSANITIZED}`;
  }

  private newName(): string {
    return `%check.${this.names++}`;
  }
}
