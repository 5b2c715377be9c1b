import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Context } from '../../solver/c/inspect/values/programState';
import type { Variable } from '../../solver/c/inspect/values/variables';
import { UserError } from '../../userError';
import type { LineValues } from '../callVariables';
import { gridText } from '../gridText';
import type { VariableContainer } from '../session';
import type { SessionThread } from '../sessionThread';

/** For a client that asks for all of a large array at once. */
const MAX_UNPAGED = 10_000;

/** Names a variable, as `dataBreakpointInfo` does: by its container and its name there, or by an expression. */
export interface VariableName {
  name: string;
  variablesReference?: number;
  frameId?: number;
}

/** Answers the requests about values. Its references hold until the run moves. */
export class VariableRequests {
  private containers = new Map<number, VariableContainer & { expressions: Map<string, string> }>();
  private nextReference = 1;

  constructor(private readonly session: SessionThread) {}

  forget(): void {
    this.containers.clear();
  }

  async scopes({ frameId }: DebugProtocol.ScopesArguments): Promise<DebugProtocol.ScopesResponse['body']> {
    const globals = await this.session.ask('globals');
    const scope = (name: string, context: Context): DebugProtocol.Scope => ({
      name,
      variablesReference: this.add({ context }),
      expensive: false,
    });
    return {
      scopes: [
        { ...scope('Locals', contextOf(frameId)), presentationHint: 'locals' },
        ...globals.map(({ context, file }) => scope(globals.length > 1 ? `Globals of ${file}` : 'Globals', context)),
      ],
    };
  }

  async variables({
    variablesReference,
    start = 0,
    count,
  }: DebugProtocol.VariablesArguments): Promise<DebugProtocol.VariablesResponse['body']> {
    const { expressions, ...container } = this.containerOf(variablesReference);
    const variables = await this.session.ask(
      'variables',
      container,
      Math.max(0, start),
      Math.min(count || Infinity, MAX_UNPAGED),
    );
    return {
      variables: variables.map((variable) => {
        const { name, value, expression } = variable;
        expressions.set(name, expression);
        return { name, value, evaluateName: expression, ...this.detailsOf(variable, container.context) };
      }),
    };
  }

  async evaluate({
    expression,
    frameId,
    context: use,
  }: DebugProtocol.EvaluateArguments): Promise<DebugProtocol.EvaluateResponse['body']> {
    const context = contextOf(frameId);
    const variable = await this.session.ask('evaluate', context, String(expression ?? ''));
    const isRoomy = use === 'repl' || use === 'clipboard';
    return {
      result: isRoomy && variable.grid ? gridText(variable.grid) : variable.value,
      ...this.detailsOf(variable, context),
    };
  }

  async dataBreakpointInfo(name: VariableName): Promise<DebugProtocol.DataBreakpointInfoResponse['body']> {
    try {
      const memory = await this.session.ask('memoryOf', ...this.resolve(name));
      return { dataId: JSON.stringify(memory), description: memory.expression, accessTypes: ['write'] };
    } catch (error) {
      if (error instanceof UserError) return { dataId: null, description: error.message };
      throw error;
    }
  }

  async inlineValues({ frameId }: { frameId?: number }): Promise<{ lines: LineValues[] }> {
    return { lines: await this.session.ask('linesUpTo', contextOf(frameId).frame) };
  }

  resolve({ name, variablesReference, frameId }: VariableName): [Context, string] {
    if (!variablesReference) return [contextOf(frameId), String(name)];
    const { context, expressions } = this.containerOf(variablesReference);
    return [context, expressions.get(name) ?? String(name)];
  }

  private detailsOf(
    { name, type, expression, childCount, isIndexed }: Variable,
    context: Context,
  ): Omit<DebugProtocol.Variable, 'name' | 'value' | 'memoryReference'> {
    const variablesReference = childCount > 0 ? this.add({ context, node: { name, expression } }) : 0;
    return { type, variablesReference, indexedVariables: isIndexed ? childCount : undefined };
  }

  private add(container: VariableContainer): number {
    this.containers.set(this.nextReference, { ...container, expressions: new Map() });
    return this.nextReference++;
  }

  private containerOf(reference: number): VariableContainer & { expressions: Map<string, string> } {
    const container = this.containers.get(reference);
    if (!container) throw new UserError('The run has moved since this variable was shown.');
    return container;
  }
}

/** A frame's id is its place in the stack, from 1 for the innermost. */
function contextOf(frameId: number = 1): { frame: number } {
  return { frame: frameId - 1 };
}
