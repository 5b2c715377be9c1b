import { PLATFORM_TRAITS } from '../../../../terrain/platforms';
import { randMaxOf } from '../../../../terrain/randomStream';
import type { Build } from '../../../build';
import { frameAt, indexAt } from '../../artifact';
import { toArtifact } from '../../compiler/build';
import type { ExtraFlags } from '../../compiler/commands';
import { type CompileJob, linkSolver } from '../../compiler/link';
import type { Llvm } from '../../compiler/llvm';
import { gradientHeader, isCourseHeader } from '../../header';
import { sourceFileOf } from '../../problems';
import { readProgram, type WasmProgram } from '../../wasm/binary';
import { type Instruction, instructionsOf, OP } from '../../wasm/instructions';
import type { Instrumented } from '../../wasm/instrument';
import type { DebugInfo, InspectedArtifact } from '../debugInfo';
import { addHooks } from './addHooks';
import { ModuleLayout } from './moduleLayout';
import { type FunctionSymbol, readSymbols } from './readSymbols';
import { declareResultsFirst, lacksResultVariable } from './resultVariables';
import { type CodeLine, SiteList } from './sites';
import type { SolverFunction } from './solverHooks';
import { SourceLines } from './sourceLines';

/** The C library's functions that call the solver back. Their own frames can't be saved in a checkpoint. */
const CALLING_BACK = ['qsort', 'bsearch'];

function linkWithDebugInfo(llvm: Llvm, job: CompileJob, editIr: ExtraFlags['editIr']): ReturnType<typeof linkSolver> {
  const compile = ['-debug-info-kind=limited'];
  try {
    return linkSolver(llvm, job, { compile, editIr });
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    // The linker crashes on the location of a global where no code uses any. Such code is the same in both models.
    return linkSolver(llvm, job, { compile: [...compile, '-mrelocation-model', 'static'], editIr });
  }
}

/** The scored build with full debug information, which changes no instruction, and with hooks. */
export function buildInspected(llvm: Llvm, job: CompileJob, editIr?: ExtraFlags['editIr']): Build<InspectedArtifact> {
  const { linked, problems } = linkWithDebugInfo(llvm, job, editIr);
  if (!linked) return { problems };
  const { source, options } = job;
  const program = readProgram(linked.wasm);
  const files = new Map(Object.entries(source.files).map(([file, text]) => [file, new SourceLines(file, text)]));
  const { units, functions } = readSymbols(program, (path) => files.get(sourceFileOf(path, source) ?? ''));
  if (!editIr && functions.some((symbol) => lacksResultVariable(symbol.function, source))) {
    return buildInspected(llvm, job, declareResultsFirst);
  }
  const functionPointers = new Map(
    Array.from(new ModuleLayout(program).table, ([pointer, { index }]) => [
      pointer,
      program.functionNames.get(index) ?? '',
    ]),
  );

  const list = new SiteList();
  const mayPointAtLibrary = [...functionPointers.values()].some((name) => CALLING_BACK.includes(name));
  const artifact = toArtifact(linked, job, {
    addMore: (scored) => addHooks(scored, placeSites(list, { program, scored, functions, files, mayPointAtLibrary })),
  });
  const header = Object.keys(source.files).some(isCourseHeader) ? '' : gradientHeader(options.viewSize);
  const debugInfo: DebugInfo = {
    units,
    functions: functions.map((symbol) => symbol.function),
    sites: list.sites,
    functionPointers,
    texts: [...Object.values(source.files), `${header}\n#define RAND_MAX ${randMaxOf(options.platform)}`],
    longBytes: PLATFORM_TRAITS[options.platform].longBits / 8,
    viewSize: options.viewSize,
  };
  return { artifact: { ...artifact, debugInfo }, problems };
}

interface LinkedCode {
  program: WasmProgram;
  scored: Instrumented;
  functions: FunctionSymbol[];
  files: Map<string, SourceLines>;
  mayPointAtLibrary: boolean;
}

/** By function index. */
function placeSites(
  list: SiteList,
  { program, scored, functions, files, mayPointAtLibrary }: LinkedCode,
): Map<number, SolverFunction> {
  const { codeMap, moved } = scored;
  const starts = program.bodies.map(({ start }) => start);
  const indices = functions.map(({ start }) => program.importCount + indexAt(starts, start));
  const isResumable = ({ op, operand }: Instruction): boolean =>
    op === OP.call ? indices.includes(operand) : !mayPointAtLibrary;

  return new Map(
    functions.map((symbol, index) => {
      const { instructions } = instructionsOf(program, program.bodies[indices[index] - program.importCount]);
      const lineAt = (offset: number): CodeLine => {
        const { file, line } = frameAt(codeMap, moved(offset)) ?? symbol.function;
        return { lines: files.get(file) as SourceLines, line };
      };
      // The first row of a function's line table covers its prologue.
      const secondRow = codeMap.offsets[indexAt(codeMap.offsets, moved(symbol.start)) + 1];
      const prologueEnd = instructions.find(({ start }) => moved(start) >= secondRow)?.start ?? 0;
      const sites = list.addFunction({ symbol, instructions, prologueEnd, lineAt, isResumable });
      return [indices[index], { index, symbol, sites }];
    }),
  );
}
