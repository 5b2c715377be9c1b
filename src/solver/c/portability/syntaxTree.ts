// Reads what `clang -ast-dump` prints. Its JSON form is ten times as long, and slow for the compiler to write.
import { lineAt } from '../../../text';
import { blankComments } from '../../comments';
import type { SolverSource, SourcePlace } from '../../source';
import { sourceFileOf } from '../problems';

export interface Node {
  /** clang's name for it, such as BinaryOperator. */
  kind: string;
  id: string;
  /** With the outermost typedef resolved. Empty for a statement. */
  type: string;
  /** What clang prints after the type. */
  details: string;
  /** Of a declaration. */
  name?: string;
  place?: SourcePlace;
  parent?: Node;
  children: Node[];
}

const LOCATION = String.raw`(<invalid sloc>|col:\d+|.+?:\d+:\d+)`;
const NODE = /^([ |`-]*)(\w+|<<<NULL>>>)(?: (0x\w+))?(?: (?:parent|prev) 0x\w+)*(.*)/;
const RANGE = new RegExp(`^ <${LOCATION}(?:, ${LOCATION})?>`);
const DECLARATION_RANGE = new RegExp(`${RANGE.source} ${LOCATION}`);
const TYPE = /^[^']*?(\w+)? '([^']*)'(?::'([^']*)')?(.*)/;

/** The declarations at the top of the dump. */
export function readSyntaxTrees(dump: string, source: SolverSource): Node[] {
  const locations = new LocationReader(source);
  const roots: Node[] = [];
  const ancestors: Node[] = [];
  for (const line of dump.split('\n')) {
    const [, branches, kind, id = '', rest] = NODE.exec(line) ?? [];
    if (!kind || kind === 'Dumping') continue;
    const [range = '', ...printed] = (kind.endsWith('Decl') ? DECLARATION_RANGE : RANGE).exec(rest) ?? [];
    const [start] = printed.map((location) => locations.read(location));
    const [, name, type = '', resolved = type, details = ''] = TYPE.exec(rest.slice(range.length)) ?? [];
    const depth = branches.length / 2;
    const parent = ancestors[depth - 1];
    const node = { kind, id, type: resolved, details, name, place: start ?? parent?.place, parent, children: [] };
    (parent?.children ?? roots).push(node);
    ancestors[depth] = node;
  }
  return roots;
}

export function* descendants(node: Node): Generator<Node> {
  for (const waiting = [node]; waiting.length > 0;) {
    const next = waiting.pop() as Node;
    yield next;
    for (const child of next.children.toReversed()) waiting.push(child);
  }
}

export function isWrapper({ kind }: Node): boolean {
  return kind === 'ParenExpr' || kind.endsWith('CastExpr');
}

/** Without the brackets and conversions around it. */
export function unwrapped(node: Node): Node {
  return isWrapper(node) ? unwrapped(node.children[0]) : node;
}

/** Such as "+" or "+=". Undefined for anything but an operator. */
export function operatorOf({ kind, details }: Node): string | undefined {
  return kind.endsWith('Operator') ? /'(.+?)'/.exec(details)?.[1] : undefined;
}

/** The variable or function that an expression is the name of. */
export function referenceOf(node: Node): { id: string; name: string } | undefined {
  const [, id, name] = (node.kind === 'DeclRefExpr' && /(?:Var|Function) (0x\w+) '(\w+)'/.exec(node.details)) || [];
  return id ? { id, name } : undefined;
}

export function calleeOf(node: Node): string | undefined {
  return node.kind === 'CallExpr' ? referenceOf(unwrapped(node.children[0]))?.name : undefined;
}

/** clang leaves out the file and the line of a location where they are those of the one before. */
class LocationReader {
  private file?: string;
  private line = 0;
  private lastInCode?: SourcePlace;
  private readonly macros = new Map<string, string>();
  private readonly codeLines = new Map<string, string[]>();

  constructor(private readonly source: SolverSource) {
    for (const [file, text] of Object.entries(source.files)) {
      const code = blankComments(text);
      this.codeLines.set(file, code.split('\n'));
      for (const { 0: definition, 1: name, index } of code.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)(?:\\\n|.)*/gm)) {
        const first = lineAt(code, index);
        definition.split('\n').forEach((_, offset) => this.macros.set(`${file}:${first + offset}`, name));
      }
    }
  }

  /** Undefined outside the solver's files. */
  read(location: string = ''): SourcePlace | undefined {
    const [, path, line] = /^(.+):(\d+):\d+$/.exec(location) ?? [];
    if (path && path !== 'line') this.file = sourceFileOf(path, this.source);
    if (line) this.line = Number(line);
    if (this.file === undefined || !location.includes(':')) return undefined;
    const place = { file: this.file, line: this.line };
    const macro = this.macros.get(`${place.file}:${place.line}`);
    return macro ? this.nextUseOf(macro) : (this.lastInCode = place);
  }

  /** The dump gives only the line where a macro is defined. */
  private nextUseOf(macro: string): SourcePlace | undefined {
    if (!this.lastInCode) return undefined;
    const { file, line } = this.lastInCode;
    const use = new RegExp(`\\b${macro}\\b`);
    const offset = (this.codeLines.get(file) ?? []).slice(line - 1, line + 20).findIndex((text) => use.test(text));
    return offset < 0 ? undefined : { file, line: line + offset };
  }
}
