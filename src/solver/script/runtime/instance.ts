import type { RunEnd, SolverHost, SolverInstance, StartOptions, Variable } from '../../solver';
import type { Stack } from '../../source';
import { describeThrown, readAnswer } from './faults';
import type { LoadedScript, Realm } from './realm';
import { holdsSameData, type LiveVariable, restore } from './variables';

/** One load of a solver's files, whose variables carry over from run to run. */
export class ScriptInstance implements SolverInstance {
  private readonly globals: Record<string, unknown> = {};
  private solver?: LoadedScript;

  constructor(
    private readonly realm: Realm,
    private readonly entryStack: Stack,
    private readonly options: StartOptions,
  ) {}

  run(host: SolverHost): RunEnd {
    const { runContext, hooks } = this.realm;
    try {
      const end = this.realm.enter(host, this.options, this.globals, () => this.search());
      return runContext.end ?? end;
    } catch (thrown) {
      return runContext.end ?? { kind: 'fault', fault: describeThrown(thrown, hooks, runContext.stacks) };
    }
  }

  stepsTaken(): number {
    return this.realm.hooks.stepsTaken;
  }

  stack(): Stack {
    return this.realm.runContext.stacks.at(this.realm.hooks.context);
  }

  changedVariables(): Variable[] | undefined {
    const pristine = this.pristineVariables();
    const changed = this.variables().filter(
      (variable) => !holdsSameData(variable.get(), firstValue(variable, pristine)),
    );
    // State can also hide in a closure or a private field, where it has no name.
    return changed.length > 0 ? changed.map(({ name, place }) => ({ name, place })) : undefined;
  }

  resetVariable(name: string): void {
    const pristine = this.pristineVariables();
    for (const variable of this.variables()) {
      if (variable.name === name) restore(variable, firstValue(variable, pristine));
    }
  }

  dispose(): void {
    this.solver = undefined;
  }

  private search(): RunEnd {
    const { findHighestPoint } = (this.solver ??= this.realm.load());
    if (typeof findHighestPoint !== 'function') {
      const detail = 'findHighestPoint is not a function, or is not exported';
      return { kind: 'fault', fault: { code: 'uncaught-exception', stack: this.entryStack, detail } };
    }
    this.realm.hooks.context = -1;
    const answer = readAnswer(findHighestPoint(), this.realm.hooks, this.entryStack);
    return 'code' in answer ? { kind: 'fault', fault: answer } : { kind: 'returned', point: answer };
  }

  private variables(): LiveVariable[] {
    const { globals } = this;
    const undeclared = Object.keys(globals).map((name): LiveVariable => ({
      name,
      get: () => globals[name],
      set: (value) => void (globals[name] = value),
    }));
    return [...(this.solver?.variables ?? []), ...undeclared];
  }

  private pristineVariables(): LiveVariable[] {
    const twin = new ScriptInstance(this.realm, this.entryStack, this.options);
    try {
      twin.solver = this.realm.enter(undefined, this.options, twin.globals, () => this.realm.load());
      return twin.variables();
    } catch {
      // Files that fail to load have been reported by a run, and have no first values to compare with.
      return this.variables();
    }
  }
}

function firstValue({ name, place }: Variable, pristine: LiveVariable[]): unknown {
  return pristine.find((twin) => twin.name === name && twin.place?.file === place?.file)?.get();
}
