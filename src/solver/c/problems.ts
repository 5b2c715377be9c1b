import path from 'node:path';
import { lineAt } from '../../text';
import { blankComments } from '../comments';
import { C_ENTRY_NAME, findEntry } from '../entry';
import type { BuildProblem } from '../build';
import type { SolverSource } from '../source';
import { findName, functionAt, functionsIn, isMisspelling } from './names';

const ORACLE_NAMES = ['generate_view', 'declare_peak', 'print_view'];
const HARNESS_VARIABLES = [
  'matrix',
  'landscape_width',
  'landscape_height',
  'landscape_peak',
  'queries_made',
  'user_path',
];

/** What the course's gradient.c lets a solver link to, and the handout forbids. */
export const HARNESS_NAMES = [...HARNESS_VARIABLES, 'print_matrix', 'free_landscape', 'single_run', 'performance_eval'];

/** What students define for themselves, not knowing that the course's gradient.c does too. */
export const HARNESS_DEFINITIONS = [...HARNESS_VARIABLES, 'print_view', 'print_matrix'];

const DIAGNOSTIC = /^(.+?):(\d+):(?:(\d+):)? (fatal error|error|warning): (.*?)(?: \[(-W[^\]]*)\])?\r?$/gm;
const MAX_PROBLEMS = 50;
/** Each has 64 bits, whether it is `long` or `long long`, and the compilers disagree on which. */
const RIGHT_ON_THE_COURSES_MACHINES =
  /^format specifies type '(unsigned )?long( long)?' but .* '(time_t|clock_t|u?int(\w*64|max)_t)'/;

/** Reads the errors and warnings that gcc or clang printed. */
export function parseCompilerOutput(output: string, source: SolverSource): BuildProblem[] {
  return [...output.matchAll(DIAGNOSTIC)].slice(0, MAX_PROBLEMS).flatMap((match): BuildProblem[] => {
    const [, printedPath, line, column, level, detail, flag = ''] = match;
    const file = sourceFileOf(printedPath, source);
    const place =
      file === undefined ? undefined : { file, line: Number(line), column: column ? Number(column) : undefined };
    const name = /['‘]([^'’]+)['’]/.exec(detail)?.[1];
    if (level !== 'warning') {
      if (name && isHarnessVariable(name, detail))
        return [{ code: 'harness-global', severity: 'error', detail, place, name }];
      return [{ code: 'compile-error', severity: 'error', detail, place }];
    }
    // The student can do nothing about a warning in a file that is not theirs.
    if (!place || RIGHT_ON_THE_COURSES_MACHINES.test(detail)) return [];
    const code = warningCode(flag, detail);
    return [
      { code, severity: 'warning', detail, place, name: code === 'missing-return' ? functionAt(place, source) : name },
    ];
  });
}

/** An undeclared `matrix` is more likely a mistake in the student's own names. */
function isHarnessVariable(name: string, detail: string): boolean {
  return detail.includes('undeclared') && HARNESS_VARIABLES.includes(name) && name !== 'matrix';
}

function warningCode(flag: string, detail: string): BuildProblem['code'] {
  if (isWrongView(detail)) return 'view-size-mismatch';
  if (flag.includes('uninitialized')) return 'uninitialized';
  const lacksValue = /does not return a value|should return a value|control reaches end|with no value/.test(detail);
  return lacksValue ? 'missing-return' : 'compile-warning';
}

/** An array of two dimensions that is passed as a view, and has other rows or elements than one. */
function isWrongView(detail: string): boolean {
  return /^incompatible pointer types passing '[\w ]+\[\d+\]\[\d+\]' to parameter of type 'float \(\*\)\[\d+\]'/.test(
    detail,
  );
}

/** The name in `source.files` of a path that a compiler printed or recorded. */
export function sourceFileOf(printedPath: string, source: Pick<SolverSource, 'files'>): string | undefined {
  const printed = path.posix.normalize(printedPath.replaceAll('\\', '/'));
  if (Object.hasOwn(source.files, printed)) return printed;
  const tailOf = (name: string): string => name.replace(/^(\.\.\/)+/, '');
  return Object.keys(source.files)
    .sort((a, b) => tailOf(b).length - tailOf(a).length)
    .find((name) => !printed.startsWith('/usr/') && printed.endsWith(`/${tailOf(name)}`));
}

/** Explains a name that the linker could not find. */
export function undefinedSymbolProblem(name: string, source: SolverSource): BuildProblem {
  if (name === C_ENTRY_NAME) return { code: 'missing-entry', severity: 'error', ...whyNoEntry(source) };
  const code = HARNESS_NAMES.includes(name) ? 'harness-global' : 'compile-error';
  const known = [...ORACLE_NAMES, ...functionsIn(source).map((head) => head.name)];
  const meant = known.find((other) => isMisspelling(name, other));
  const detail = `'${name}' is used but never defined${meant ? `; did you mean '${meant}'?` : ''}`;
  return { code, severity: 'error', detail, name, place: findName(name, source, 'use') };
}

/** `name` is the function that was probably meant to be the solver. */
function whyNoEntry(source: SolverSource): Pick<BuildProblem, 'detail' | 'name' | 'place'> {
  const { entry: file, files } = source;
  const hidden = findEntry(files[file], 'c');
  if (hidden) {
    const detail = 'it is static or inline, or an #if leaves it out, so the harness does not see it';
    return { detail, name: C_ENTRY_NAME, place: { file, line: hidden.line } };
  }
  const near = functionsIn(source).find(({ name }) => isMisspelling(name, C_ENTRY_NAME));
  if (!near) return { detail: `${C_ENTRY_NAME} is not defined`, place: { file, line: 1 } };
  const place = { file: near.file, line: lineAt(files[near.file], near.index) };
  return { detail: 'it is spelled differently', name: near.name, place };
}

/** These run here, but the handout's gcc command would refuse them, and the student must hear of it before handing in. */
export function clashesWithHarness(defined: string[], source: SolverSource): BuildProblem[] {
  const clashes = defined
    .filter((name) => HARNESS_DEFINITIONS.includes(name))
    .map((name) => ({ name, place: findName(name, source, 'declaration') }));
  const main = /\b(int|void)\s+main\s*\([^()]*\)\s*\{/.exec(blankComments(source.files[source.entry]));
  if (main)
    clashes.push({ name: 'main', place: { file: source.entry, line: lineAt(source.files[source.entry], main.index) } });
  return clashes.map((clash) => ({
    ...clash,
    code: 'compile-warning',
    severity: 'warning',
    detail: `the course's gradient.c defines '${clash.name}' too, so the handout's gcc command will refuse this file`,
  }));
}
