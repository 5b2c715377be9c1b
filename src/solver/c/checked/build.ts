// The checked build has AddressSanitizer, MemorySanitizer and the check for signed overflow in one program. That costs
// one build, and a value read from outside an array is not also taken for an unset one. AddressSanitizer would check
// each of MemorySanitizer's own loads and stores too, so it only lays out the redzones, and the solver's accesses
// get their checks from an edit of the IR.
import type { Build } from '../../build';
import type { SolverSource } from '../../source';
import { toArtifact } from '../compiler/build';
import { type CompileJob, linkSolver } from '../compiler/link';
import type { Llvm } from '../compiler/llvm';
import { OWN_PREFIX } from '../compiler/prelude';
import { functionsIn } from '../names';
import type { CheckedArtifact, Declarations } from './artifact';
import { codeReader, declareGlobals, FunctionSource } from './declarations';
import { FunctionChecks, type ModuleContext } from './functionChecks';
import { Metadata, NAME } from './ir';
import { ADDRESS_SHADOW, MEMORY_BYTES, ORIGIN_SHADOW, UNSET_SHADOW } from './layout';
import { WRAPPED } from './libraryCalls';
import { EXPORTED_VARIABLES } from './memory';
import { OPERATIONS, overflowHandler } from './overflow';

const SANITIZERS = 'address,memory,signed-integer-overflow';
const COMPILE_FLAGS = [
  [`-fsanitize=${SANITIZERS}`, `-fsanitize-recover=${SANITIZERS}`, '-ftls-model=local-exec'],
  ['-fsanitize-address-use-after-scope', '-fsanitize-address-use-after-return=always'],
  // Else a variable that is returned has no memory, and so no name, of its own.
  ['-fno-elide-constructors'],
  // Passing an unset value on decides nothing yet.
  ['-fno-sanitize-memory-param-retval', '-fsanitize-memory-track-origins=1'],
  [
    `-asan-mapping-offset=${ADDRESS_SHADOW}`,
    '-asan-instrument-reads=0',
    '-asan-instrument-writes=0',
    '-asan-instrument-atomics=0',
    '-asan-instrument-byval=0',
    `-msan-shadow-base=${UNSET_SHADOW}`,
    `-msan-origin-base=${ORIGIN_SHADOW}`,
    '-msan-check-access-address=1',
  ].flatMap((flag) => ['-mllvm', flag]),
].flat();

const RUNTIME_FILES = ['access', 'frames', 'library', 'sorting', 'unset'];

const RUNTIME_DECLARATIONS = `
@__checked_function = external global i32
declare i32 @__checked_access(ptr, ptr, i32)
declare void @__checked_move(ptr, ptr, i32, ptr, ptr, ptr)
declare void @__checked_fill(ptr, i32, i32, ptr, ptr)
declare void @__checked_result(ptr, i32, i32)
declare void @__checked_answer(ptr)
declare void @__checked_variadic(ptr)
declare void @__checked_number(i32, ptr)
declare void @__checked_pointer(ptr, ptr)
declare void @__checked_uses(ptr, ptr)
declare void @__checked_reads_string(ptr, ptr)
declare void @__checked_will_write(ptr, ptr, i32, ptr)
declare void @__checked_wrote_string(ptr, ptr)
declare void @__checked_may_have_written(ptr, ptr)
`;

export function buildChecked(llvm: Llvm, job: CompileJob): Build<CheckedArtifact> {
  const declarations: Declarations = { locals: [], globals: new Map() };
  const { linked, problems } = linkSolver(llvm, job, {
    compile: COMPILE_FLAGS,
    link: [`--initial-memory=${MEMORY_BYTES}`, ...EXPORTED_VARIABLES.map((name) => `--export=${name}`)],
    objects: RUNTIME_FILES.map((name) => `/usr/lib/checked/${name}.o`),
    imports: ['__asan_register_globals', ...OPERATIONS.map(overflowHandler)],
    editIr: irEditor(job.source, declarations),
  });
  if (!linked) return { problems };
  const program = toArtifact(linked, { ...job, memoryMb: 0 }, { countsTurns: true });
  return { artifact: { kind: 'checked', program, ...declarations }, problems: [] };
}

/** Adds the checks to each of the solver's modules, and records their variables in `declarations`. */
function irEditor(source: SolverSource, declarations: Declarations): (ir: string) => string {
  const solversOwn = new Set(functionsIn(source).map(({ name }) => name));
  const codeOf = codeReader(source);
  let functions = 0;
  return (ir) => {
    const metadata = new Metadata(ir);
    const declared = Array.from(ir.matchAll(new RegExp(`^declare [^@]*@(${NAME})`, 'gm')), ([, name]) => name);
    const library = new Set(
      declared.filter((name) => !/^(llvm\.|__ubsan_)/.test(name) && !solversOwn.has(name.replace(OWN_PREFIX, ''))),
    );
    const literals = new Map(
      Array.from(ir.matchAll(/^(@\.str[.\d]*) = .* c"(.*)"/gm), ([, name, text]) => [name, text]),
    );
    const texts = new Set<string>();
    // The wrapper would not link with a call that passes other types, which the oracle itself accepts.
    const takesView = /^declare void @generate_view\(ptr[^,]*, i32[^,]*, i32[^,]*\)/m.test(ir);
    const isWrapped = (name: string): boolean =>
      library.has(name) && WRAPPED.has(name) && (takesView || name !== 'generate_view');
    const module: ModuleContext = {
      declarations,
      isLibrary: (name) => library.has(name),
      isWrapped,
      pointsAtLibrary: Array.from(ir.matchAll(/ptr (?:noundef )?@(\w+)(?![\w.(])/g)).some(
        ([, name]) => library.has(name) && !isWrapped(name),
      ),
      literal: (pointer) => literals.get(pointer),
      constantFor: (text) => (texts.add(text), `@via.${text}`),
    };

    const checked = declareGlobals(ir, declarations)
      .replace(/^define [^]*?^\}/gm, (text) =>
        new FunctionChecks(new FunctionSource(text, metadata, source, codeOf), module).write(functions++),
      )
      .replace(/c"[^"]*"|@(\w+)(?![\w.$-])/g, (text, name?: string) =>
        name && isWrapped(name) ? `@__checked_${name}` : text,
      );
    const constants = [...texts].map(
      (text) => `@via.${text} = private constant [${text.length + 1} x i8] c"${text}\\00", no_sanitize_address\n`,
    );
    return checked + RUNTIME_DECLARATIONS + constants.join('');
  };
}
