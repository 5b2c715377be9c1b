// What an inspected build knows of a solver's source. It is plain data, so that it can cross to another thread.
import type { SourcePlace } from '../../source';
import type { CArtifact } from '../artifact';
import type { CType, VariableLocation } from './types';

/** Its line is the first of the statement that declares it. */
export interface DebugVariable extends SourcePlace {
  name: string;
  type: CType;
  kind: 'argument' | 'local' | 'static' | 'global';
  location: VariableLocation;
}

/** A block of a function. */
export interface Scope {
  variables: DebugVariable[];
  parent?: Scope;
}

/** One .c file, with all that it includes. */
export interface Unit {
  globals: DebugVariable[];
  /** Typedefs, and tags such as "struct node". */
  types: Map<string, CType>;
}

export interface DebugFunction extends SourcePlace {
  name: string;
  /** That of its closing brace. */
  endLine: number;
  unit: Unit;
  /** Those of all its blocks. */
  variables: DebugVariable[];
}

/** A place in the code where a run can be stopped. Each time that a run passes one is a moment. */
export interface Site extends SourcePlace {
  /** The first line of its statement. */
  statementLine: number;
  /** The same for all the sites of a statement line, and for no others. */
  statement: number;
  scope: Scope;
  /** At the start of a loop's turn. */
  isLoopHead: boolean;
  /** At the head of a loop that has one line and no condition, where each turn is a step of its own. */
  repeatsLine: boolean;
  /** A run that is here, or inside the call that follows, can be saved in a checkpoint. */
  isResumable: boolean;
}

export interface DebugInfo {
  units: Unit[];
  functions: DebugFunction[];
  sites: Site[];
  /** The names of the functions that a pointer can point to, by the pointer's value. */
  functionPointers: Map<number, string>;
  /** The solver's files and the course's header, for their macros. */
  texts: string[];
  longBytes: number;
  viewSize: number;
}

/** The scored program, with the same layout and the same count of steps, that also reports what it does. */
export interface InspectedArtifact extends CArtifact {
  debugInfo: DebugInfo;
}
