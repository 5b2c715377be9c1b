/** Windows-1252's characters for bytes 0x80 to 0x9F. Some releases of Node decode that code page as Latin-1. */
export const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Reads a text file as people save them: UTF-8 or UTF-16, with or without a BOM, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return normalizeText(decode(bytes));
}

/** Makes every line end in \n, and drops a BOM and the end-of-file mark of old Windows editors. */
export function normalizeText(text: string): string {
  const unmarked = text.replace(/^\uFEFF+/, '').replace(/\r\r?\n?/g, (ends) => (ends === '\r\r' ? '\n\n' : '\n'));
  return unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked;
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Kind(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasBom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder('windows-1252')
      .decode(bytes.subarray(hasBom ? 3 : 0))
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_EXTRAS[character.charCodeAt(0) - 0x80]);
  }
}

/** Source code starts with an ASCII character, so without a BOM the place of its zero byte tells the order. */
function utf16Kind([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** The line, from 1, that holds the character at `index`. */
export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
