import { isUtf8 } from 'node:buffer';
import { WINDOWS_1252_EXTRAS } from '../../text';

/** Bytes 128 to 255 of code page 850, which Windows uses in zips in western Europe. It has 437's accented letters. */
const DOS =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

/**
 * A file name that doesn't say how it is encoded. Where it isn't UTF-8, the code page under which it reads more
 * like a name wins, and `likelier` settles a draw.
 */
export function decodeName(bytes: Buffer, likelier: 'dos' | 'western'): string {
  if (isUtf8(bytes)) return bytes.toString().normalize();
  const dos = decode(bytes, DOS);
  const western = decode(bytes, WINDOWS_1252_EXTRAS).replace(/[\x80-\x9f]/g, '?');
  const lead = plausibility(dos) - plausibility(western);
  return lead > 0 || (lead === 0 && likelier === 'dos') ? dos : western;
}

/** A byte beyond the table is its own code point. */
function decode(bytes: Buffer, upperHalf: string): string {
  return Array.from(bytes, (byte) => upperHalf[byte - 128] ?? String.fromCharCode(byte)).join('');
}

function plausibility(name: string): number {
  const count = (pattern: RegExp): number => name.match(pattern)?.length ?? 0;
  return count(/\p{L}/gu) - count(/\p{Ll}\p{Lu}/gu) - count(/(?<!\p{L})\p{Ll}/gu) / 2;
}
