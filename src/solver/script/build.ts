import { transform } from 'sucrase';
import { randMaxOf } from '../../terrain/randomStream';
import { findEntry } from '../entry';
import type { Build, BuildOptions, BuildProblem } from '../build';
import type { SolverSource } from '../source';
import type { ScriptArtifact, ScriptModule } from './artifact';
import { checkScripts } from './compiler/check';
import { instrument } from './compiler/instrument';
import { type ParsedScript, parseScript } from './compiler/parse';

/** Turns a TypeScript or JavaScript solver into code that reports on itself. Nothing runs, and types are not checked. */
export function buildScript(source: SolverSource, { viewSize, platform }: BuildOptions): Build<ScriptArtifact> {
  const files = [...new Set([source.entry, ...Object.keys(source.files)])];
  const results = files.map((file) => parseScript(file, source.files[file]));
  const scripts = results.filter((result): result is ParsedScript => 'tree' in result);
  const problems =
    scripts.length < results.length
      ? results.filter((result): result is BuildProblem => !('tree' in result))
      : checkScripts(scripts);
  if (problems.length > 0) return { problems };
  const entryLine = findEntry(source.files[source.entry], 'script')?.line ?? 1;
  const randMax = randMaxOf(platform);
  return { artifact: { kind: 'script', modules: scripts.map(toModule), entryLine, viewSize, randMax }, problems };
}

function toModule(script: ParsedScript): ScriptModule {
  const code = instrument(script);
  if (script.tree.sourceType === 'script') return { file: script.file, code };
  return { file: script.file, code: transform(code, { transforms: ['imports'], disableESTransforms: true }).code };
}
