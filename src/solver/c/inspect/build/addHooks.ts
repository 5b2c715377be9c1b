import { type FunctionBody, Reader, readProgram, SECTION, type Section, unsigned } from '../../wasm/binary';
import { OP, TYPE } from '../../wasm/instructions';
import type { Instrumented } from '../../wasm/instrument';
import { appendItems, globalExport, type Patch, patchSections, resized } from '../../wasm/patching';
import { HOOK_PREFIX, SAVED_GLOBAL_PREFIX } from '../hooks';
import { ADDED_GLOBALS, FunctionEditor, HOOK_NAMES, HOOK_SIGNATURES, shiftedIndex } from './functionEditor';
import { addMemoryHooks } from './memoryHooks';
import { ELEMENT_SECTION, type FunctionReference, ModuleLayout } from './moduleLayout';
import { operandsBefore } from './operands';
import { addRunnerHooks, addSolverHooks, type SolverFunction } from './solverHooks';

const FUNCTION_TYPE = 0x60;
const COPYING_FUNCTION = /^mem(cpy|move)$/;

/** Adds the hooks to a program that has the scored run's checks. `solverFunctions` is by function index. */
export function addHooks(scored: Instrumented, solverFunctions: Map<number, SolverFunction>): Instrumented {
  const program = readProgram(scored.bytes);
  const layout = new ModuleLayout(program);
  const append = (section: Section, items: number[][]): Patch[] => appendItems(program.bytes, section, items);
  const renumber = (references: Map<unknown, FunctionReference>): Patch[] =>
    Array.from(references.values(), ({ index, start, end }) => ({
      at: start,
      bytes: unsigned(shiftedIndex(program, index)),
      replaces: end - start,
    }));

  const bodyPatches = (body: FunctionBody, index: number): Patch[] => {
    const editor = new FunctionEditor(program, layout, body);
    const own = solverFunctions.get(index);
    if (own) addSolverHooks(editor, own, scored.moved);
    else if (index === layout.exported.get('run')?.index)
      addRunnerHooks(editor, (callee) => solverFunctions.has(callee));
    // What fills a new frame does not set its variables.
    else if (index !== layout.exported.get('move_stack')?.index) {
      addMemoryHooks(editor, COPYING_FUNCTION.test(body.name) ? operandsBefore(editor) : undefined);
    }
    return editor.patches();
  };

  const { bytes, moved } = patchSections(program, (section) => {
    switch (section.id) {
      case SECTION.type:
        return append(
          section,
          Object.values(HOOK_SIGNATURES).map(({ parameters, results }) => [
            FUNCTION_TYPE,
            ...list(parameters),
            ...list(results),
          ]),
        );
      case SECTION.import:
        return append(
          section,
          HOOK_NAMES.map((name, i) => [
            ...text('mountain'),
            ...text(HOOK_PREFIX + name),
            0,
            ...unsigned(layout.types.length + i),
          ]),
        );
      case SECTION.global:
        return append(
          section,
          ADDED_GLOBALS.map(() => [TYPE.i32, 1, OP.i32Const, 0, OP.end]),
        );
      case SECTION.export: {
        const saved = layout.globals.flatMap(({ isMutable }, i) =>
          isMutable ? [globalExport(SAVED_GLOBAL_PREFIX + i, i)] : [],
        );
        const added = ADDED_GLOBALS.map((name, i) => globalExport(name, layout.globals.length + i));
        return [...append(section, [...saved, ...added]), ...renumber(layout.exported)].sort((a, b) => a.at - b.at);
      }
      case ELEMENT_SECTION:
        return renumber(layout.table);
      case SECTION.code: {
        const reader = new Reader(program.bytes, section.start);
        reader.unsigned();
        return program.bodies.flatMap((body, i) => {
          const inside = bodyPatches(body, program.importCount + i);
          return [resized(program.bodies[i - 1]?.end ?? reader.at, body, inside), ...inside];
        });
      }
      default:
        return [];
    }
  });
  const codeMap = { ...scored.codeMap, offsets: scored.codeMap.offsets.map(moved) };
  return { ...scored, bytes, codeMap, moved: (offset) => moved(scored.moved(offset)) };
}

function list(items: number[]): number[] {
  return [...unsigned(items.length), ...items];
}

function text(ascii: string): number[] {
  return list([...Buffer.from(ascii)]);
}
