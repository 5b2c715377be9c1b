import fs from 'node:fs';
import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../userError';
import type { LineRequest, Placement } from '../breakpoints';
import type { DataRequest } from '../breakpointSet';
import type { SessionThread } from '../sessionThread';
import type { LoadedSolver } from './launch';

/** The breakpoints that the client has asked for. They are kept here, to be set again after each launch and restart. */
export class BreakpointRequests {
  /** By the client's path. */
  private readonly lines = new Map<string, LineRequest[]>();
  private data: DataRequest[] = [];
  private nextId = 1;

  constructor(private readonly session: SessionThread) {}

  /** Without a solver they wait for `setAll`. */
  setLines(clientPath: string, wanted: DebugProtocol.SourceBreakpoint[], solver?: LoadedSolver): Promise<Placement[]> {
    this.lines.set(
      clientPath,
      wanted.map((breakpoint) => ({ ...breakpoint, id: this.nextId++ })),
    );
    return this.place(clientPath, solver);
  }

  setData(wanted: DebugProtocol.DataBreakpoint[]): Promise<Placement[]> {
    this.data = wanted.map((breakpoint) => ({
      ...breakpoint,
      id: this.nextId++,
      memory: parseDataId(breakpoint.dataId),
    }));
    return this.session.ask('setDataBreakpoints', this.data);
  }

  /** A variable of other code may be anywhere, so data breakpoints hold only for the same code. */
  async setAll(solver: LoadedSolver, isSameCode: boolean): Promise<Placement[]> {
    const problem = 'The code has changed. Set this data breakpoint again.';
    const dropped = isSameCode ? [] : this.data.splice(0).map(({ id }) => ({ id, problem }));
    const placed = await Promise.all([...this.lines.keys()].map((clientPath) => this.place(clientPath, solver)));
    return [...placed.flat(), ...dropped, ...(await this.session.ask('setDataBreakpoints', this.data))];
  }

  private async place(clientPath: string, solver?: LoadedSolver): Promise<Placement[]> {
    const requests = this.lines.get(clientPath) ?? [];
    const file = Object.keys(solver?.request.source.files ?? {}).find((name) =>
      isSameFile(solver?.pathOf(name) ?? '', clientPath),
    );
    if (file !== undefined) return this.session.ask('setBreakpoints', file, requests);
    const problem = solver
      ? 'This file is not part of the solver that is being debugged.'
      : 'The solver is not loaded yet.';
    return requests.map(({ id }) => ({ id, problem }));
  }
}

function parseDataId(dataId: string): DataRequest['memory'] {
  try {
    const memory = JSON.parse(dataId);
    if (Number.isInteger(memory.address) && Number.isInteger(memory.size)) return memory;
  } catch {
    // It gets the same answer as an id that is JSON of another shape.
  }
  throw new UserError('A data breakpoint needs a dataId that dataBreakpointInfo gave.');
}

function isSameFile(a: string, b: string): boolean {
  const real = (file: string): string => (fs.existsSync(file) ? fs.realpathSync.native(file) : file);
  return path.relative(real(a), real(b)) === '';
}
