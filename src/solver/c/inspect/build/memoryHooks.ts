// Makes a function report what it writes, allocates and frees.
import { constant, get, type Instruction, OP, set, storedType, tee, TYPE } from '../../wasm/instructions';
import type { FunctionEditor } from './functionEditor';
import { accessBytes, isStore, MEMORY_GROW, type Operand, signatureOfCall } from './operands';

type Operands = Map<Instruction, Operand[]>;

/** The arguments of the hook `allocate` that come after the new block, from those of each function. */
const ALLOCATORS: Record<string, (first: number[], second: number[]) => number[][]> = {
  malloc: (size) => [constant(0), size, constant(0)],
  calloc: (count, size) => [constant(0), [...count, ...size, OP.multiply], constant(1)],
  realloc: (old, size) => [old, size, constant(0)],
  aligned_alloc: (_alignment, size) => [constant(0), size, constant(0)],
};
const HEAP_FUNCTION = /^(?:__wrap_)?(malloc|calloc|realloc|aligned_alloc|free)$/;

/** Given `operands`, a value that is only copied keeps being set or unset. */
export function addMemoryHooks(editor: FunctionEditor, operands?: Operands): void {
  const { functionNames } = editor.program;
  for (const instruction of editor.instructions) {
    const { op, operand } = instruction;
    if (isStore(op)) {
      const [address, value] = [editor.temporary('address'), editor.temporary('value', storedType(op))];
      const [target, size] = [addressOf(address, instruction), constant(accessBytes(op))];
      const origin = operands?.get(instruction)?.at(-1)?.origin;
      let hook = editor.hook('store', target, size);
      if (typeof origin === 'number') hook = editor.hook('receive', target, constant(origin), size);
      else if (origin && accessBytes(origin.op) >= accessBytes(op))
        hook = editor.hook('copy', target, sourceOf(editor, origin), size);
      editor.before(instruction, set(value), tee(address), get(value));
      editor.after(instruction, editor.when('tracksWrites', hook));
    } else if (op === OP.memoryCopy || op === OP.memoryFill) {
      const [to, from, size] = keepArguments(editor, instruction, 3);
      editor.after(
        instruction,
        editor.when(
          'tracksWrites',
          op === OP.memoryCopy ? editor.hook('copy', to, from, size) : editor.hook('store', to, size),
        ),
      );
    } else if (op === OP.memorySize || op === MEMORY_GROW) {
      editor.replace(instruction, editor.hook(op === MEMORY_GROW ? 'grow' : 'pages'));
    } else if (op === OP.call && !HEAP_FUNCTION.test(editor.body.name)) {
      const [, name] = HEAP_FUNCTION.exec(functionNames.get(operand) ?? '') ?? [];
      if (name) addHeapHook(editor, instruction, name);
    }
  }
}

/** The code that gives the address which a load has read. */
export function sourceOf(editor: FunctionEditor, load: Instruction): number[] {
  const base = editor.temporary(`load ${load.start}`);
  editor.before(load, tee(base));
  return addressOf(base, load);
}

function addHeapHook(editor: FunctionEditor, call: Instruction, name: string): void {
  const { parameters, results } = signatureOfCall(call, editor.layout);
  // A solver may define a function of such a name itself.
  const fits = [...parameters, ...results].every((type) => type === TYPE.i32);
  if (!fits || parameters.length !== (ALLOCATORS[name]?.length ?? 1) || results.length !== Number(name !== 'free'))
    return;
  const [first, second] = keepArguments(editor, call, parameters.length);
  if (name === 'free') return editor.after(call, editor.hook('release', first));
  const block = editor.temporary('block');
  editor.after(call, tee(block), editor.hook('allocate', get(block), ...ALLOCATORS[name](first, second)));
}

/** Gives the code that gets each of an instruction's integer operands again. */
function keepArguments(editor: FunctionEditor, instruction: Instruction, count: number): number[][] {
  const locals = Array.from({ length: count }, (_, index) => editor.temporary(`argument ${index}`));
  editor.before(instruction, ...locals.toReversed().map(set), ...locals.map(get));
  return locals.map(get);
}

function addressOf(base: number, { operand }: Instruction): number[] {
  return [...get(base), ...constant(operand), OP.add];
}
