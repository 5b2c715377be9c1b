import type { Progress } from '../evaluation/request';
import { formatCount } from '../numberText';

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };
/** Stands for the escape character in our own styles, so that every real one in a text can be shown for what it is. */
const STYLE_MARK = `\0${Math.random().toString(36).slice(2)}`;
const CONTROL = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;
const CHUNK_CHARACTERS = 1 << 16;
const CLEAR_LINE = '\r\x1b[K';

// A reader that has seen enough, as `head` does, is no error. The write's callback hears of any other.
process.stdout.on('error', () => undefined);

export function styled(style: keyof typeof STYLES, text: string): string {
  if (!process.stdout.isTTY || !process.stdout.hasColors()) return text;
  const [on, off] = STYLES[style];
  return `${STYLE_MARK}[${on}m${text}${STYLE_MARK}[${off}m`;
}

/** File names and whatever solvers print must not be able to steer the terminal. */
function harmless(text: string): string {
  const spelled = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text
    .split(STYLE_MARK)
    .map((part) => part.replace(CONTROL, spelled))
    .join('\x1b');
}

/** Writes to standard output, and waits for it to be taken. False once nobody reads it any more. */
export function write(content: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(content, (error?: NodeJS.ErrnoException | null) => {
      if (error && error.code !== 'EPIPE' && error.code !== 'ERR_STREAM_DESTROYED') reject(error);
      else resolve(!error);
    });
  });
}

export async function print(text: string): Promise<void> {
  await write(`${harmless(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

/** For output that is too long to hold at once. The pieces are written as they are. */
export async function writeAll(pieces: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    if (!(await write(chunk))) return;
    chunk = '';
  }
  await write(chunk);
}

/** One object. Its `runs` may be a million, so they are written one by one, a line each. */
export function printJson(object: object): Promise<void> {
  const { runs, ...fields } = object as { runs?: Iterable<unknown> };
  function* pieces(): Iterable<string> {
    const text = JSON.stringify(fields);
    if (!runs) return yield `${text}\n`;
    yield `${text.slice(0, -1)},"runs":[`;
    let separator = '\n';
    for (const run of runs) {
      yield separator + JSON.stringify(run);
      separator = ',\n';
    }
    yield ']}\n';
  }
  return writeAll(pieces());
}

/** Keeps a line of progress on standard error while `work` goes on, on a terminal only. */
export async function withStatusLine<T>(work: (show: (text: string) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY) return work(() => undefined);
  try {
    return await work((text) =>
      stderr.write(
        CLEAR_LINE +
          harmless(text)
            .replaceAll('\n', ' ')
            .slice(0, (stderr.columns || 80) - 1),
      ),
    );
  } finally {
    stderr.write(CLEAR_LINE);
  }
}

export function progressText({ phase, done, failed, total }: Progress): string {
  if (phase === 'compiling') return 'Compiling…';
  return `${formatCount(done)} of ${formatCount(total)} seeds${failed > 0 ? `, ${formatCount(failed)} failed` : ''}`;
}

/** Breaks a paragraph into indented lines that fit the terminal. Elsewhere it stays on one line, for other programs. */
export function paragraph(text: string, indent: string = ''): string {
  if (!process.stdout.isTTY) return indent + text;
  const width = Math.max(30, Math.min(process.stdout.columns || 80, 100) - indent.length - 1);
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => indent + line).join('\n');
}

/** For a command that is printed for the user to paste. */
export function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_./-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
