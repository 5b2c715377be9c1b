import { lineAt } from '../../../text';
import { blankComments } from '../../comments';
import type { Build, BuildProblem } from '../../build';
import type { SolverSource, SourcePlace } from '../../source';
import { type CArtifact, STACK_BYTES, type StoredVariable } from '../artifact';
import { findName } from '../names';
import { withConstantWarnings } from '../portability/constants';
import { gccDifferences } from '../portability/differences';
import { missingIncludeWarnings } from '../portability/includes';
import { clashesWithHarness, sourceFileOf } from '../problems';
import { instrument, type Instrumented } from '../wasm/instrument';
import { type CompileJob, type LinkedSolver, linkSolver } from './link';
import type { Llvm } from './llvm';
import { OWN_PREFIX } from './prelude';

export type { CompileJob };

/** The build that is scored. */
export function buildC(llvm: Llvm, job: CompileJob): Build<CArtifact> {
  const { linked, problems } = linkSolver(llvm, job);
  if (!linked) return { problems };
  const artifact = toArtifact(linked, job);
  const defined = WebAssembly.Module.exports(artifact.module).map(({ name }) => name);
  const differences = gccDifferences(
    llvm,
    job,
    artifact.variables.map(({ name }) => name),
  );
  // clang's own warning about such a sizeof is the same mistake.
  const isRepeated = ({ detail, place }: BuildProblem): boolean =>
    detail.includes('sizeof') &&
    differences.some((other) => other.place?.file === place?.file && other.place?.line === place?.line);
  return {
    artifact,
    problems: [
      ...differences,
      ...withConstantWarnings(problems, job.source).filter((problem) => !isRepeated(problem)),
      ...missingIncludeWarnings(job.source),
      ...clashesWithHarness(defined, job.source),
    ],
  };
}

type PatchOptions = Parameters<typeof instrument>[3] & { addMore?(program: Instrumented): Instrumented };

/** Adds the run-time checks to a linked program, and makes it ready for a worker. */
export function toArtifact(
  { wasm, linkMap }: LinkedSolver,
  { source, options, memoryMb }: CompileJob,
  { addMore, ...patchOptions }: PatchOptions = {},
): CArtifact {
  const scored = instrument(wasm, memoryMb, (file) => sourceFileOf(file, source), patchOptions);
  const { bytes, codeMap, memoryBytes } = addMore?.(scored) ?? scored;
  for (const frame of codeMap.frames) if (frame) frame.name = frame.name.replace(OWN_PREFIX, '');
  return {
    kind: 'c',
    module: new WebAssembly.Module(bytes),
    viewSize: options.viewSize,
    codeMap,
    variables: variablesIn(linkMap, source),
    staticBytes: memoryBytes - STACK_BYTES,
  };
}

/** The solver's globals and statics, from the linker's map. A static is listed as function.variable. */
function variablesIn(linkMap: string, source: SolverSource): StoredVariable[] {
  const rows =
    /^ *([\da-f]+) +[\da-f]+ +([\da-f]+) +\/solver\d+\.o:\(\.(?:bss|data)\.(?:(\w+)\.)?(?:__own_)?([A-Za-z_]\w*)(?:\.\d+)?\)$/gm;
  return Array.from(linkMap.matchAll(rows), ([, address, size, owner, name]) => ({
    name,
    place: owner ? staticPlace(owner, name, source) : findName(name, source, 'declaration'),
    address: parseInt(address, 16),
    size: parseInt(size, 16),
  }));
}

function staticPlace(owner: string, name: string, source: SolverSource): SourcePlace | undefined {
  const declaration = new RegExp(`\\b${owner}\\s*\\([^;{]*\\{[^]*?\\bstatic\\b[^;]*?\\b${name}\\b`);
  for (const [file, text] of Object.entries(source.files)) {
    const match = declaration.exec(blankComments(text));
    if (match) return { file, line: lineAt(text, match.index + match[0].length) };
  }
  return undefined;
}
