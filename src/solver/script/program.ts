import type { SolverProgram } from '../solver';
import { ENTRY_NAMES, type ScriptArtifact } from './artifact';
import { ScriptInstance } from './runtime/instance';
import { Realm } from './runtime/realm';

export function loadScript(artifact: ScriptArtifact): SolverProgram {
  const realm = new Realm(artifact);
  const entryStack = [{ file: artifact.modules[0].file, line: artifact.entryLine, name: ENTRY_NAMES[0] }];
  return { usesFill: false, start: (options) => new ScriptInstance(realm, entryStack, options) };
}
