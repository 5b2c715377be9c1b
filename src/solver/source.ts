export type Language = 'c' | 'script';

/** A solver's text, complete: nothing is read from disk after this is made. */
export interface SolverSource {
  language: Language;
  /** The absolute folder that the names in `files` are relative to. */
  folder: string;
  /** The file that defines the solver function. */
  entry: string;
  /** The entry and the local files that it includes, imports or links to, by their real names, with / between folders. */
  files: Record<string, string>;
  /** The .c files among `files` that are compiled on their own and linked to the entry. Missing where there are none. */
  linked?: string[];
}

/** The files that a C compiler is given. */
export function compiledFiles({ entry, linked = [] }: Pick<SolverSource, 'entry' | 'linked'>): string[] {
  return [entry, ...linked];
}

/** `file` is a name in `SolverSource.files`. Lines and columns count from 1. */
export interface SourcePlace {
  file: string;
  line: number;
  column?: number;
}

export interface Frame extends SourcePlace {
  /** The function that the line is in. */
  name: string;
}

/** The solver's own frames, innermost first. */
export type Stack = readonly Frame[];

export function textOfLine(files: SolverSource['files'], { file, line }: SourcePlace): string | undefined {
  return Object.hasOwn(files, file) ? files[file].split('\n')[line - 1] : undefined;
}
