import vm from 'node:vm';
import { resolveReference } from '../../includes';
import type { SolverHost, StartOptions } from '../../solver';
import { CONTEXT, ENTRY_NAMES, isApiModule, HOOKS, type ScriptArtifact } from '../artifact';
import { type Api, createApi } from './api';
import { RunContext } from './runContext';
import { RuntimeHooks } from './hooks';
import { StackReader, tracedName } from './stacks';
import { System } from './system';
import type { LiveVariable } from './variables';

type Exports = Record<string, unknown>;
type ModuleBody = (
  this: Exports,
  module: { exports: Exports },
  exports: Exports,
  require: (specifier: string) => unknown,
  context: number,
) => LiveVariable[];

export interface LoadedScript {
  findHighestPoint: unknown;
  variables: LiveVariable[];
}

const DEEPEST_TRACE = 32;
/** Looking up a global in a context takes far longer than reading a variable, so the busy ones are passed in. */
const BUSY_BUILT_INS = ['Math', 'Number', 'Array', 'Object', 'Map', 'Set', 'String', 'Infinity', 'NaN'] as const;

/**
 * The JavaScript world of one solver. It keeps the solver's globals apart from the engine's, and is no sandbox.
 * Every instance loads the files anew, but in this one world, so that their optimised code is kept.
 */
export class Realm {
  readonly runContext: RunContext;
  readonly hooks: RuntimeHooks;
  private readonly files: string[];
  private readonly assigned: Exports = {};
  // Its own queue of promise callbacks is never run, so nothing of a solver outlives its run.
  private readonly context = vm.createContext(this.assigned, { microtaskMode: 'afterEvaluate' });
  private readonly global: typeof globalThis & Exports = vm.runInContext('globalThis', this.context);
  private readonly system: System;
  private readonly api: Api;
  private readonly bodies: ModuleBody[];

  constructor(artifact: ScriptArtifact) {
    const { global } = this;
    const { Error: SolverError } = global;
    SolverError.stackTraceLimit = DEEPEST_TRACE;
    this.files = artifact.modules.map(({ file }) => file);
    this.runContext = new RunContext(new StackReader(this.files, () => new SolverError()));
    this.hooks = new RuntimeHooks(this.runContext, artifact.viewSize);
    this.system = new System(this.runContext, global);
    this.api = createApi(artifact, this.runContext, this.hooks, vm.runInContext('() => []', this.context));
    const builtIns = Object.fromEntries(BUSY_BUILT_INS.map((name) => [name, global[name]]));
    const scope = { ...builtIns, ...this.system.globals, ...this.api, [HOOKS]: this.hooks };
    this.bodies = artifact.modules.map(({ code }, index) => {
      const body = `return function (module, exports, require, ${CONTEXT}) {${code}\n}`;
      const options = { filename: tracedName(index), parsingContext: this.context };
      return vm.compileFunction(body, Object.keys(scope), options)(...Object.values(scope));
    });
  }

  /** Does `work` with an instance's `globals` in place: the variables that it assigned without declaring them. */
  enter<T>(host: SolverHost | undefined, { limits }: StartOptions, globals: Exports, work: () => T): T {
    this.runContext.begin(host);
    this.hooks.runStarted(limits);
    this.system.runStarted();
    Object.assign(this.global, globals);
    try {
      return work();
    } finally {
      // A callback that Node runs later must not reach the oracle.
      this.runContext.host = undefined;
      for (const name of Object.keys(this.assigned)) {
        globals[name] = this.assigned[name];
        delete this.global[name];
      }
    }
  }

  /** Runs the entry file, and the files that it imports, from the top. */
  load(): LoadedScript {
    const modules = new Map<string, { exports: Exports }>();
    const variables = new Map<string, LiveVariable[]>();
    const loadFile = (file: string): Exports => {
      let module = modules.get(file);
      if (!module) {
        modules.set(file, (module = { exports: {} }));
        const require = (specifier: string): unknown => {
          if (isApiModule(specifier)) return this.api;
          const local = specifier.startsWith('.') && resolveReference(specifier, file, 'script', this.files);
          return local ? loadFile(local) : this.system.require(specifier);
        };
        const index = this.files.indexOf(file);
        variables.set(file, this.bodies[index].call(module.exports, module, module.exports, require, index));
      }
      return module.exports;
    };
    this.runContext.isLoading = true;
    try {
      const exports = loadFile(this.files[0]);
      return {
        findHighestPoint: entryOf(exports, variables.get(this.files[0])),
        variables: [...variables.values()].flat(),
      };
    } finally {
      this.runContext.isLoading = false;
    }
  }
}

function entryOf(exports: Exports, variables: LiveVariable[] = []): unknown {
  const holders = [exports, exports?.default as Exports | undefined];
  const candidates = ENTRY_NAMES.flatMap((name) => [
    variables.find((variable) => variable.name === name)?.get(),
    ...holders.map((holder) => holder?.[name]),
  ]);
  return [...candidates, ...holders].find((candidate) => typeof candidate === 'function');
}
