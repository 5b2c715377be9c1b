import { formatCount } from '../../numberText';
import type { SolverInstance, SolverProgram, StartOptions } from '../solver';
import type { CArtifact } from './artifact';
import { CInstance, type InstanceExtension } from './runtime/instance';
import { StackReader } from './runtime/stacks';

export function loadC(artifact: CArtifact, extension?: InstanceExtension): SolverProgram {
  const stacks = new StackReader(artifact.codeMap);
  let latest: CInstance | undefined;
  return {
    usesFill: false,
    start(options: StartOptions): SolverInstance {
      if (artifact.staticBytes > options.limits.memoryMb * 1024 * 1024) return tooLargeToStart(artifact);
      if (latest?.startOver(options)) return latest;
      // Its memory can then be freed before the next is made.
      latest = undefined;
      return (latest = new CInstance(artifact, stacks, options, extension));
    },
  };
}

function tooLargeToStart({ variables, staticBytes }: CArtifact): SolverInstance {
  const [largest] = variables.toSorted((a, b) => b.size - a.size);
  const stack = largest?.place ? [{ ...largest.place, name: largest.name }] : [];
  return {
    run: () => ({
      kind: 'fault',
      fault: { code: 'out-of-memory', stack, detail: `${formatCount(staticBytes)} bytes` },
    }),
    stack: () => stack,
    changedVariables: () => [],
    dispose: () => undefined,
  };
}
