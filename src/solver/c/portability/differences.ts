// Warnings at the lines where gcc's build may do something else than the bundled compiler's.
import { PLATFORM_TRAITS } from '../../../terrain/platforms';
import type { BuildProblem } from '../../build';
import { blankComments } from '../../comments';
import { compiledFiles } from '../../source';
import { syntaxTreeCommand } from '../compiler/commands';
import { type CompileJob, diskWith } from '../compiler/compile';
import type { Llvm } from '../compiler/llvm';
import { cFiles } from '../files';
import { functionsIn } from '../names';
import { orderWarnings } from './order';
import { pointerSizeWarnings } from './pointerSize';
import { mayDependOnOrder, mayDependOnPointerSize } from './prefilter';
import { type Node, readSyntaxTrees } from './syntaxTree';

const PREFIX = '__mountain_';
/** Several thousand lines. The rest of a longer solver is not looked at. */
const MAX_DUMP_BYTES = 8 * 1024 * 1024;

/** `globals` are the names of the solver's globals and statics. */
export function gccDifferences(llvm: Llvm, job: CompileJob, globals: string[]): BuildProblem[] {
  const code = Object.values(job.source.files).map(blankComments).join('\n');
  const names = [...new Set(functionsIn(job.source).map(({ name }) => name))];
  const checksOrder =
    PLATFORM_TRAITS[job.options.platform].compiler === 'gcc' && mayDependOnOrder(code, names, globals);
  const checksSize = mayDependOnPointerSize(code);
  if (!checksOrder && !checksSize) return [];
  const functions = syntaxTrees(llvm, job, names);
  const warnings = [
    ...(checksSize ? pointerSizeWarnings(functions) : []),
    ...(checksOrder ? orderWarnings(functions) : []),
  ];
  const byLine = new Map(warnings.toReversed().map((warning) => [JSON.stringify(warning.place), warning]));
  return [...byLine.values()].reverse();
}

function syntaxTrees(llvm: Llvm, { source, options }: CompileJob, names: string[]): Node[] {
  const disk = diskWith(cFiles(source, options.viewSize), '');
  return compiledFiles(source).flatMap((file) => {
    const command = syntaxTreeCommand(file, names, PREFIX, options.platform);
    const { output } = llvm.run(command, disk, { maxOutputBytes: MAX_DUMP_BYTES });
    const trees = readSyntaxTrees(output.replaceAll(PREFIX, ''), source);
    if (output.length > MAX_DUMP_BYTES / 2) trees.pop();
    return trees.filter(
      ({ kind, children }) => kind === 'FunctionDecl' && children.some((part) => part.kind === 'CompoundStmt'),
    );
  });
}
