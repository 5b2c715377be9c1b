import { type CodeMap, frameAt, indexAt } from '../artifact';
import {
  HEADER_BYTES,
  padded,
  Reader,
  readProgram,
  SECTION,
  type Section,
  sectionOf,
  unsigned,
  type WasmProgram,
} from './binary';
import { OP, TYPE } from './instructions';
import { readLineTable } from './lineTable';
import { type Hooks, type Patch, patchesFor, STACK_POINTER } from './patches';

const PAGE_BYTES = 65536;
/** Addresses must stay positive as JavaScript sees them. */
const MAX_PAGES = 32767;
const ADDED_GLOBALS = ['fuel', 'context', 'site'];
const GLOBAL_EXPORT = 3;

export interface Instrumented {
  bytes: Uint8Array<ArrayBuffer>;
  codeMap: CodeMap;
  /** What the program starts with, before it allocates. */
  memoryBytes: number;
}

/** Adds the patches and a memory limit to a linked solver. `fileOf` names the solver's file at a recorded path. */
export function instrument(
  linked: Uint8Array,
  heapMb: number,
  fileOf: (path: string) => string | undefined,
): Instrumented {
  const program = readProgram(linked);
  const readerAt = (id: number): Reader => new Reader(linked, sectionOf(program.sections, id).start);
  const codeMap = readCodeMap(program, fileOf);
  const globalCount = readerAt(SECTION.global).unsigned();
  const hooks = findHooks(readerAt(SECTION.export), globalCount);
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

  let sectionStart = HEADER_BYTES;
  const patches = program.sections.flatMap((section) => {
    const sizeAt = sectionStart + 1;
    sectionStart = section.end;
    const inside = patchesOf(section);
    return inside.length === 0 ? [] : [resized(sizeAt, section, inside), ...inside];
  });
  const { bytes, moved } = applyPatches(linked, patches);
  return { bytes, codeMap: { ...codeMap, offsets: codeMap.offsets.map(moved) }, memoryBytes: pages * PAGE_BYTES };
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

function findHooks(reader: Reader, globalCount: number): Hooks {
  const indices = Object.fromEntries(
    reader
      .list(() => [reader.name(), reader.byte(), reader.unsigned()] as const)
      .map(([name, , index]) => [name, index]),
  );
  return {
    fuel: globalCount + ADDED_GLOBALS.indexOf('fuel'),
    context: globalCount + ADDED_GLOBALS.indexOf('context'),
    site: globalCount + ADDED_GLOBALS.indexOf('site'),
    refuel: indices.refuel,
    nullPointer: indices.null_pointer,
    moveStack: indices.move_stack,
    unheededPrintf: indices.unheeded_printf,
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
    const inside = patchesFor(program, body, hooks, isSolvers ? lineAt : undefined);
    return [resized(program.bodies[index - 1]?.end ?? reader.at, body, inside), ...inside];
  });
}

function globalExport(name: string, index: number): number[] {
  return [name.length, ...Buffer.from(name), GLOBAL_EXPORT, ...unsigned(index)];
}

function appendItems(bytes: Uint8Array, section: Section, items: number[][]): Patch[] {
  const reader = new Reader(bytes, section.start);
  const count = unsigned(reader.unsigned() + items.length);
  return [
    { at: section.start, bytes: count, replaces: reader.at - section.start },
    { at: section.end, bytes: items.flat() },
  ];
}

function growth({ bytes, replaces = 0 }: Patch): number {
  return bytes.length - replaces;
}

/** Corrects the size that stands at `sizeAt`, just before the range. */
function resized(sizeAt: number, { start, end }: { start: number; end: number }, inside: Patch[]): Patch {
  const size = inside.reduce((sum, patch) => sum + growth(patch), end - start);
  return { at: sizeAt, bytes: padded(size), replaces: start - sizeAt };
}

/** `moved` gives the new offset of an instruction, with the patches before it counted as part of it. */
function applyPatches(
  original: Uint8Array,
  patches: Patch[],
): { bytes: Uint8Array<ArrayBuffer>; moved: (offset: number) => number } {
  const bytes = new Uint8Array(patches.reduce((sum, patch) => sum + growth(patch), original.length));
  const shifts: number[] = [];
  let copied = 0;
  let shift = 0;
  for (const patch of patches) {
    bytes.set(original.subarray(copied, patch.at), copied + shift);
    bytes.set(patch.bytes, patch.at + shift);
    copied = patch.at + (patch.replaces ?? 0);
    shifts.push((shift += growth(patch)));
  }
  bytes.set(original.subarray(copied), copied + shift);
  const places = patches.map((patch) => patch.at);
  return { bytes, moved: (offset) => offset + (shifts[indexAt(places, offset - 1)] ?? 0) };
}
