import { loadC } from '../../solver/c/program';
import type { ProcessRegistry, SolverProgram } from '../../solver/solver';
import type { Artifact } from '../compilers';

export function loadProgram(artifact: Artifact, processes: ProcessRegistry): SolverProgram {
  void processes;
  return loadC(artifact);
}
