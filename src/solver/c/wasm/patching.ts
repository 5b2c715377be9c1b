// Puts bytes into a linked program, and corrects the sizes that they change.
import { indexAt } from '../artifact';
import { HEADER_BYTES, padded, Reader, type Section, unsigned, type WasmProgram } from './binary';

const GLOBAL_EXPORT = 3;

/** Bytes that go in at an offset of a program, in place of `replaces` bytes. */
export interface Patch {
  at: number;
  bytes: number[];
  replaces?: number;
}

export function insertion(at: number, ...code: (number | number[])[]): Patch {
  return { at, bytes: code.flat() };
}

/** `patchesOf` gives a section's patches in the order of their offsets. */
export function patchSections(
  program: WasmProgram,
  patchesOf: (section: Section) => Patch[],
): ReturnType<typeof applyPatches> {
  const patches = program.sections.flatMap((section, index) => {
    const sizeAt = (program.sections[index - 1]?.end ?? HEADER_BYTES) + 1;
    const inside = patchesOf(section);
    return inside.length === 0 ? [] : [resized(sizeAt, section, inside), ...inside];
  });
  return applyPatches(program.bytes, patches);
}

export function globalExport(name: string, index: number): number[] {
  return [name.length, ...Buffer.from(name), GLOBAL_EXPORT, ...unsigned(index)];
}

export function appendItems(bytes: Uint8Array, section: Section, items: number[][]): Patch[] {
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
export function resized(sizeAt: number, { start, end }: { start: number; end: number }, inside: Patch[]): Patch {
  const size = inside.reduce((sum, patch) => sum + growth(patch), end - start);
  return { at: sizeAt, bytes: padded(size), replaces: start - sizeAt };
}

/** `moved` gives the new offset of an instruction, with the patches before it counted as part of it. */
export function applyPatches(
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
