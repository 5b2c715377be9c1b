import { type CodeMap, frameAt, indexAt } from '../artifact';
import {
  type FunctionBody,
  Reader,
  readProgram,
  SECTION,
  type Section,
  sectionOf,
  unsigned,
  type WasmProgram,
} from './binary';
import { branchHintSection } from './branchHints';
import { OP, STACK_POINTER, TYPE } from './instructions';
import { readLineTable } from './lineTable';
import { type Hooks, patchesFor } from './patches';
import { appendItems, applyPatches, globalExport, type Patch, patchSections, resized } from './patching';
import { findRecursion } from './recursion';

const PAGE_BYTES = 65536;
/** Addresses must stay positive as JavaScript sees them. */
const MAX_PAGES = 32767;
const ADDED_GLOBALS = ['fuel', 'context', 'site', 'turns', 'printing', 'overflowed'];

export interface Instrumented {
  bytes: Uint8Array<ArrayBuffer>;
  codeMap: CodeMap;
  /** What the program starts with, before it allocates. */
  memoryBytes: number;
  /** The offset in `bytes` of an instruction of the linked program. */
  moved(offset: number): number;
}

/** Adds the patches and a memory limit to a linked solver. `fileOf` names the solver's file at a recorded path. */
export function instrument(
  linked: Uint8Array,
  heapMb: number,
  fileOf: (path: string) => string | undefined,
  { countsTurns = false }: { countsTurns?: boolean } = {},
): Instrumented {
  const program = readProgram(linked);
  const readerAt = (id: number): Reader => new Reader(linked, sectionOf(program.sections, id).start);
  const codeMap = readCodeMap(program, fileOf);
  const globalCount = readerAt(SECTION.global).unsigned();
  const isSolvers = (body: FunctionBody): boolean => frameAt(codeMap, body.end - 1) !== undefined;
  const hooks = { ...findHooks(program, globalCount, countsTurns), recursive: findRecursion(program, isSolvers) };
  const memory = readerAt(SECTION.memory);
  const [, , pages] = [memory.unsigned(), memory.byte(), memory.unsigned()];
  const maxPages = Math.max(pages, Math.min(MAX_PAGES, pages + Math.ceil((heapMb * 1024 * 1024) / PAGE_BYTES)));

  const patchesOf = (section: Section): Patch[] => {
    switch (section.id) {
      case SECTION.memory:
        return [
          {
            at: section.start,
            replaces: section.end - section.start,
            bytes: [1, 1, ...unsigned(pages), ...unsigned(maxPages)],
          },
        ];
      case SECTION.global:
        return appendItems(
          linked,
          section,
          ADDED_GLOBALS.map(() => [TYPE.i32, 1, OP.i32Const, 0, OP.end]),
        );
      case SECTION.export:
        return appendItems(linked, section, [
          globalExport('stack_pointer', STACK_POINTER),
          ...ADDED_GLOBALS.map((name, i) => globalExport(name, globalCount + i)),
        ]);
      case SECTION.code:
        return codePatches(program, section, hooks, codeMap);
      default:
        return [];
    }
  };

  const patched = patchSections(program, patchesOf);
  const patchedProgram = readProgram(patched.bytes);
  const hints = branchHintSection(patchedProgram, (index) => isSolvers(program.bodies[index]));
  const hinted = applyPatches(patched.bytes, [
    { at: sectionOf(patchedProgram.sections, SECTION.export).end, bytes: hints },
  ]);
  const { bytes } = hinted;
  const moved = (offset: number): number => hinted.moved(patched.moved(offset));
  return {
    bytes,
    codeMap: { ...codeMap, offsets: codeMap.offsets.map(moved) },
    memoryBytes: pages * PAGE_BYTES,
    moved,
  };
}

function readCodeMap({ bytes, sections, bodies }: WasmProgram, fileOf: (path: string) => string | undefined): CodeMap {
  const code = sectionOf(sections, SECTION.code);
  const starts = bodies.map((body) => body.start);
  const files = new Map<string, string | undefined>();
  const codeMap: CodeMap = { offsets: [], frames: [] };
  for (const { address, path, line } of readLineTable(bytes, sectionOf(sections, '.debug_line'))) {
    const offset = code.start + address;
    // The linker points the rows of functions that it dropped past the end.
    if (offset > code.end) break;
    if (!files.has(path)) files.set(path, fileOf(path));
    const file = files.get(path);
    const body = bodies[indexAt(starts, offset)];
    // Code that the compiler made up has no line, and goes with the line before it.
    if (line === 0 && offset < body.end) continue;
    codeMap.offsets.push(offset);
    codeMap.frames.push(file !== undefined && line > 0 ? { file, line, name: body.name } : undefined);
  }
  return codeMap;
}

function findHooks(program: WasmProgram, globalCount: number, countsTurns: boolean): Omit<Hooks, 'recursive'> {
  const reader = new Reader(program.bytes, sectionOf(program.sections, SECTION.export).start);
  const global = (name: string): number => globalCount + ADDED_GLOBALS.indexOf(name);
  const indices = Object.fromEntries(
    reader
      .list(() => [reader.name(), reader.byte(), reader.unsigned()] as const)
      .map(([name, , index]) => [name, index]),
  );
  return {
    fuel: global('fuel'),
    context: global('context'),
    site: global('site'),
    turns: countsTurns ? global('turns') : undefined,
    printing: global('printing'),
    overflowed: global('overflowed'),
    refuel: indices.refuel,
    nullPointer: indices.null_pointer,
    moveStack: indices.move_stack,
    stackOverflow: [...program.functionNames].find(([, name]) => name === 'host_stack_overflow')![0],
  };
}

function codePatches(program: WasmProgram, section: Section, hooks: Hooks, codeMap: CodeMap): Patch[] {
  const lineAt = (offset: number): number => frameAt(codeMap, offset)?.line ?? 0;
  const reader = new Reader(program.bytes, section.start);
  reader.unsigned();
  return program.bodies.flatMap((body, index) => {
    // It is called when the countdown has run out, so it can't count too.
    if (program.importCount + index === hooks.refuel) return [];
    const isSolvers = lineAt(body.end - 1) > 0;
    const inside = patchesFor(program, index, hooks, isSolvers ? lineAt : undefined);
    return [resized(program.bodies[index - 1]?.end ?? reader.at, body, inside), ...inside];
  });
}
