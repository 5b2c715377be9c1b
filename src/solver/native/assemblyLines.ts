// Reads as much of the assembly of gcc and clang, for Linux, macOS and Windows, as it takes to find code and variables.

export interface AssemblyLine {
  text: string;
  /** The symbol that it defines. */
  defines?: string;
  /** The symbol that it makes known to other files. */
  exports?: string;
  /** True for an instruction or a pointer. */
  mayUseSymbols?: boolean;
  /** Where the code that follows comes from. `name` is its function. */
  code?: { path: string; line: number; name: string };
  /** A global or static. It has either a size, or the index of the line where it ends. */
  variable?: { symbol: string; name: string; size?: number; endsAt?: number };
}

const SECTION = /^\s*(?:\.section\s+([^\s,]+(?:,__\w+)?)|(\.text|\.data|\.bss)\s*$)/;
const CODE_SECTIONS = ['.text', '__TEXT,__text'];
const WRITABLE_SECTION = /^(\.bss|\.data(\.rel(\.local)?)?|__DATA,__data)$/;
const LABEL = /^"?([^\s":#;]+)"?:/;
const ZEROED = /^\s*\.(?:l?comm\s+|zerofill\s+\w+,\w+,)([^\s,]+),\s*(\d+)/;
const EXPORT = /^\s*\.(?:globl|global)\s+([^\s#;]+)|^\s*\.def\s+([^\s;]+);\s*\.scl\s+2;/;
/** For Windows, clang spreads over several lines what gcc says of a function in one. */
const SPREAD_DEFINITION = /^([ \t]*\.def\s+[^\s;]+;)\s+(?=\.scl)/gm;
const FILE = /^\s*\.file\s+(\d+)\s+(?:"(?:\\.|[^"\\])*"\s+)?"((?:\\.|[^"\\])*)"/;
const LOCATION = /^\s*\.loc\s+(\d+)\s+([1-9]\d*)/;
const USES_SYMBOLS = /^\s+(?:[a-z]|\.(?:quad|long|xword|word)\s)/;
const ALIGNMENT = /^\s*\.(?:p2)?align\b/;

/** The last of the lines is an added one, at the end of the code. `prefix` is what stands before every C name. */
export function readAssembly(assembly: string, prefix: string): AssemblyLine[] {
  const paths = new Map<string, string>();
  let section = '.text';
  let functionName = '';
  let openVariable: AssemblyLine['variable'];

  const texts = assembly.replace(SPREAD_DEFINITION, '$1 ').split(/\r?\n/);
  return [...texts, '.text', ''].map((text, index): AssemblyLine => {
    const [newSection, label, zeroed, file, location, exported] = [SECTION, LABEL, ZEROED, FILE, LOCATION, EXPORT].map(
      (pattern) => pattern.exec(text),
    );
    if (openVariable && (newSection || label || ALIGNMENT.test(text))) {
      openVariable.endsAt = index;
      openVariable = undefined;
    }
    if (newSection) section = newSection[1] ?? newSection[2];
    if (file) paths.set(file[1], unescaped(file[2]));
    const isCode = CODE_SECTIONS.includes(section);
    if (location && isCode) {
      return { text, code: { path: paths.get(location[1]) ?? '', line: Number(location[2]), name: functionName } };
    }

    const symbol = (label ?? zeroed)?.[1];
    if (!symbol) return { text, exports: exported?.[1] ?? exported?.[2], mayUseSymbols: USES_SYMBOLS.test(text) };
    const name = nameOf(symbol, prefix);
    if (name && zeroed) return { text, defines: symbol, variable: { symbol, name, size: Number(zeroed[2]) } };
    if (name && isCode) functionName = name;
    if (name && WRITABLE_SECTION.test(section)) openVariable = { symbol, name };
    return { text, defines: symbol, variable: openVariable };
  });
}

/** The name in the source. gcc calls a static `count.0`, and clang `climb.count`. Undefined for the compiler's own. */
function nameOf(symbol: string, prefix: string): string | undefined {
  if (!symbol.startsWith(prefix)) return undefined;
  return /^(?!__)(?:\w+\.)?([A-Za-z_]\w*)(?:\.\d+)?$/.exec(symbol.slice(prefix.length))?.[1];
}

/** Bytes beyond ASCII are written in octal. */
function unescaped(quoted: string): string {
  const bytes = quoted.replace(/\\([0-7]{3}|.)/g, (_, escape: string) =>
    escape.length === 3 ? String.fromCharCode(parseInt(escape, 8)) : escape,
  );
  return Buffer.from(bytes, 'latin1').toString();
}
