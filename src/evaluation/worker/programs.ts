import { loadC } from '../../solver/c/program';
import { loadNative } from '../../solver/native/program';
import { loadScript } from '../../solver/script/program';
import type { ProcessRegistry, SolverProgram } from '../../solver/solver';
import type { Artifact } from '../compilers';

export function loadProgram(artifact: Artifact, processes: ProcessRegistry): SolverProgram {
  if (artifact.kind === 'native') return loadNative(artifact, processes);
  if (artifact.kind === 'script') return loadScript(artifact);
  if (artifact.kind === 'c') return loadC(artifact);
  throw new Error(`A ${artifact.kind} build can't be scored.`);
}
