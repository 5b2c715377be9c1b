// Chooses the places in a function where a run can be stopped, so that a step goes where it would under gcc and gdb.
import type { Scope, Site } from '../debugInfo';
import { type Instruction, OP } from '../../wasm/instructions';
import type { FunctionSymbol } from './readSymbols';
import type { SourceLines } from './sourceLines';

/** The line that an instruction comes from. */
export interface CodeLine {
  lines: SourceLines;
  line: number;
}

/** Indices into the program's list of sites, by the instruction of the linked program that they go with. */
export interface FunctionSites {
  before: Map<Instruction, number>;
  /** A loop has one site, at its head. A call has one once its arguments are ready, and one after it returns. */
  resumable: Map<Instruction, number[]>;
  /** At its closing brace. */
  exit: number;
}

export interface FunctionCode {
  symbol: FunctionSymbol;
  instructions: Instruction[];
  /** Where its first statement starts. */
  prologueEnd: number;
  lineAt(offset: number): CodeLine;
  /** Whether a call can be saved in a checkpoint. */
  isResumable(call: Instruction): boolean;
}

interface OpenLoop {
  head: Site;
  /** Those of its sites, and of all its code. */
  statements: Set<number>;
  allStatements: Set<number>;
}

export class SiteList {
  readonly sites: Site[] = [];
  private readonly statements = new Map<string, number>();

  addFunction(code: FunctionCode): FunctionSites {
    const { symbol, lineAt } = code;
    const instructions = code.instructions.filter(({ start }) => start >= code.prologueEnd);
    const isStep = (instruction: Instruction): boolean => doesSomething(instruction, lineAt(instruction.start));
    const [before, resumable] = [new Map<Instruction, number>(), new Map<Instruction, number[]>()];
    const open: (OpenLoop | undefined)[] = [];
    const add = (at: number, kind: Partial<Site> = {}): number => {
      const index = this.add(lineAt(at), { ...kind, scope: scopeAt(symbol, at) });
      for (const loop of open) loop?.statements.add(this.sites[index].statement);
      return index;
    };

    let latest: Site | undefined;
    instructions.forEach((instruction, index) => {
      const { op, start } = instruction;
      const statement = this.statementOf(lineAt(start));
      if (op === OP.branch) open.findLast(Boolean)?.allStatements.add(statement);
      if (op === OP.block) open.push(undefined);
      if (op === OP.loop) {
        const first = instructions.find((other, i) => i > index && (other.op === OP.branch || isStep(other)));
        resumable.set(instruction, [add((first ?? instruction).start, { isLoopHead: true, isResumable: true })]);
        latest = this.sites[this.sites.length - 1];
        open.push({
          head: latest,
          statements: new Set([latest.statement]),
          allStatements: new Set([latest.statement]),
        });
      } else if (op === OP.end) {
        const loop = open.pop();
        if (loop) loop.head.repeatsLine = loop.statements.size === 1 && loop.allStatements.size > 1;
        latest = undefined;
      } else {
        const isCall = op === OP.call || op === OP.callIndirect;
        const isResumable = isCall && code.isResumable(instruction);
        if ((isCall && !isResumable) || (isStep(instruction) && statement !== latest?.statement)) {
          before.set(instruction, add(start));
          latest = this.sites[this.sites.length - 1];
        }
        if (isResumable) resumable.set(instruction, [add(start, { isResumable }), add(start)]);
      }
    });

    const closingBrace = { ...lineAt(symbol.end - 1), line: symbol.function.endLine };
    this.addReturnWithoutCode(code, closingBrace, before);
    return { before, resumable, exit: this.add(closingBrace, { scope: symbol.blocks[0].scope }) };
  }

  /** A local struct is built where the caller wants it, so the `return` that gives it may have no code. */
  private addReturnWithoutCode(code: FunctionCode, closingBrace: CodeLine, before: FunctionSites['before']): void {
    const { symbol, instructions, lineAt } = code;
    const line = closingBrace.lines.lastReturnLine(closingBrace.line);
    if (line === undefined || instructions.some(({ start }) => lineAt(start).line === line)) return;
    const first = instructions.find(({ start }) => lineAt(start).line === closingBrace.line);
    if (!first || before.has(first)) return;
    before.set(first, this.add({ ...closingBrace, line }, { scope: symbol.blocks[0].scope }));
  }

  private add(place: CodeLine, fields: Partial<Site> & Pick<Site, 'scope'>): number {
    const { lines, line } = place;
    const plain = { isLoopHead: false, repeatsLine: false, isResumable: false };
    const statement = this.statementOf(place);
    return (
      this.sites.push({
        file: lines.file,
        line,
        statementLine: lines.statementLine(line),
        statement,
        ...plain,
        ...fields,
      }) - 1
    );
  }

  private statementOf({ lines, line }: CodeLine): number {
    const key = `${lines.statementLine(line)} ${lines.file}`;
    if (!this.statements.has(key)) this.statements.set(key, this.statements.size);
    return this.statements.get(key) as number;
  }
}

function scopeAt({ blocks }: FunctionSymbol, at: number): Scope {
  return (blocks.findLast(({ ranges }) => ranges.some(({ start, end }) => start <= at && at < end)) ?? blocks[0]).scope;
}

/** Constants and arithmetic often carry the line before their own, and most jumps are the compiler's. */
function doesSomething({ op }: Instruction, { lines, line }: CodeLine): boolean {
  if (lines.hasOnlyBraces(line)) return false;
  if (op === OP.branch || op === OP.return) return lines.hasJump(line);
  const isAccess = (op >= OP.firstLoad && op <= OP.lastStore) || op === OP.memoryCopy || op === OP.memoryFill;
  return isAccess || [OP.call, OP.callIndirect, OP.branchIf, OP.branchTable, OP.globalSet].includes(op);
}
