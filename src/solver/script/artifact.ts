/** The names that the compiler writes into a solver, and that the runtime gives a meaning. */
export const HOOKS = '$mountain';
export const CONTEXT = '$context';

/** Each name also has the spelling that it has in C. */
export const ENTRY_NAMES = ['findHighestPoint', 'find_highest_point'];

/** What './gradient' exports. resources/script/gradient.d.ts describes it to the student. */
export const API_EXPORTS = [
  'generateView',
  'declarePeak',
  'printView',
  'rand',
  'VIEW_SIZE',
  'VIEW_RADIUS',
  'RAND_MAX',
  'generate_view',
  'declare_peak',
  'print_view',
] as const;

export function isApiModule(specifier: string): boolean {
  return /(?:^|\/)gradient(?:\.d)?(?:\.[cm]?[jt]s)?$/i.test(specifier);
}

export interface ScriptModule {
  file: string;
  /** The body of a CommonJS module. Every line is where it is in the student's file. */
  code: string;
}

export interface ScriptArtifact {
  kind: 'script';
  /** The entry comes first. */
  modules: ScriptModule[];
  entryLine: number;
  viewSize: number;
  randMax: number;
}
