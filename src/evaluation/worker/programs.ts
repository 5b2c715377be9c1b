import { loadC } from '../../solver/c/program';
import { loadScript } from '../../solver/script/program';
import type { ProcessRegistry, SolverProgram } from '../../solver/solver';
import type { Artifact } from '../compilers';

export function loadProgram(artifact: Artifact, processes: ProcessRegistry): SolverProgram {
  void processes;
  if (artifact.kind === 'script') return loadScript(artifact);
  return loadC(artifact);
}
