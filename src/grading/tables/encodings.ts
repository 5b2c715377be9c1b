import { isUtf8 } from 'node:buffer';
import { WINDOWS_1252_EXTRAS } from '../../text';

/** Decoding and then encoding gives the same bytes, with any byte-order mark and line ends. */
export interface Encoding {
  isUnicode: boolean;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const UTF_8: Encoding = { isUnicode: true, decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) };

const UTF_16_LE: Encoding = {
  isUnicode: true,
  decode: (bytes) => bytes.toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le'),
};

const UTF_16_BE: Encoding = {
  isUnicode: true,
  decode: (bytes) => UTF_16_LE.decode(Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16()),
  encode: (text) => UTF_16_LE.encode(text).swap16(),
};

/** `upperHalf` has the characters from byte 128 on. A byte beyond it is its own code point. */
function codePage(upperHalf: string): Encoding {
  const byteOf = (character: string): number => {
    const index = upperHalf.indexOf(character);
    return index < 0 ? character.charCodeAt(0) : 128 + index;
  };
  return {
    isUnicode: false,
    decode: (bytes) => bytes.toString('latin1').replace(/[\x80-\xff]/g, (c) => upperHalf[c.charCodeAt(0) - 128] ?? c),
    encode: (text) => Buffer.from(Array.from(text, byteOf)),
  };
}

export const WINDOWS_1252 = codePage(WINDOWS_1252_EXTRAS);

/** Code page 850, which Windows uses in zips and for "CSV (MS-DOS)" in western Europe. It has 437's accented letters. */
export const DOS = codePage(
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
);

/** What Excel on a Mac saves as plain CSV. */
const MAC_ROMAN = codePage(
  'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø' +
    '¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ',
);

/** The encoding that a spreadsheet saved a table in. */
export function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return UTF_16_LE;
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return UTF_16_BE;
  return isUtf8(bytes) ? UTF_8 : likeliest(bytes, [WINDOWS_1252, MAC_ROMAN]);
}

/** A file name that doesn't say how it is encoded. `codePages` has the likelier one first. */
export function decodeName(bytes: Buffer, codePages: Encoding[]): string {
  return isUtf8(bytes) ? bytes.toString().normalize() : likeliest(bytes, codePages).decode(bytes);
}

/** The code page in which the text has the fewest things that no word has. The first wins a tie. */
function likeliest(bytes: Buffer, codePages: Encoding[]): Encoding {
  const oddities = codePages.map((page) => page.decode(bytes).match(ODD_IN_A_WORD)?.length ?? 0);
  return codePages[oddities.indexOf(Math.min(...oddities))];
}

/** A symbol beside a letter, a capital after a small letter, or a letter that western Europe hardly uses. */
const ODD_IN_A_WORD =
  /(?<=\p{L})[^\p{ASCII}\p{L}’–—…”»\u00a0]|[^\p{ASCII}\p{L}’–—‘“„«¿¡\u00a0](?=\p{L})|(?<=\p{Ll})(?!\p{ASCII})\p{Lu}|[ƒˆŸÿªºµıﬁﬂ\x80-\x9f]/gu;
