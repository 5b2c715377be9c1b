import { BundledCompiler } from '../solver/c/bundledCompiler';
import type { Variant, VariantBuild } from '../solver/c/compiler/variants';
import { includeNameWarnings } from '../solver/c/portability/includes';
import { severalFilesWarnings } from '../solver/c/linkedFiles';
import { viewSizeProblem } from '../solver/c/viewSize';
import type { NativeArtifact } from '../solver/native/artifact';
import { buildNative, discardNative } from '../solver/native/build';
import type { ScriptArtifact } from '../solver/script/artifact';
import type { Build, BuildOptions, CompilerChoice } from '../solver/build';
import type { SolverSource } from '../solver/source';
import type { EvaluationRequest } from './request';

export type Artifact = NonNullable<VariantBuild<Variant>['artifact']> | NativeArtifact | ScriptArtifact;

/** All that decides what a build gives. */
export interface BuildJob {
  source: SolverSource;
  compiler: CompilerChoice;
  options: BuildOptions;
  memoryMb: number;
  /** For the bundled C compiler. By default `scored`. */
  variant?: Variant;
}

export function buildJobOf({ source, compiler, assignment }: EvaluationRequest): BuildJob {
  const { viewSize, platform, limits } = assignment;
  // No compiler reads the folder, so a solver that is moved or copied is not built again.
  return { source: { ...source, folder: '' }, compiler, options: { viewSize, platform }, memoryMb: limits.memoryMb };
}

/** Sends a solver to the compiler for its language. */
export class Compilers {
  readonly bundled: BundledCompiler;

  constructor(idleMs?: number, maxSeconds?: number) {
    this.bundled = new BundledCompiler(idleMs, maxSeconds);
  }

  async build(
    { source, compiler, options, memoryMb, variant }: BuildJob,
    signal: AbortSignal,
  ): Promise<Build<Artifact>> {
    if (source.language === 'script') return (await import('../solver/script/build')).buildScript(source, options);
    const mismatch = viewSizeProblem(source, options.viewSize);
    if (mismatch) return { problems: [mismatch] };
    const build: Build<Artifact> = await (compiler === 'system'
      ? buildNative(source, options, signal)
      : this.bundled.build({ source, options, memoryMb, variant }, signal));
    if (!build.artifact) return build;
    return { ...build, problems: [...build.problems, ...includeNameWarnings(source), ...severalFilesWarnings(source)] };
  }

  /** Removes whatever a build has left on disk. */
  async discard(artifact?: Artifact): Promise<void> {
    if (artifact?.kind === 'native') await discardNative(artifact);
  }
}
