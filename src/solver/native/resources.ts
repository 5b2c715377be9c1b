import { randMaxOf } from '../../terrain/randomStream';

/** The file in resources/native/ that gives C the random stream with this `RAND_MAX`. */
export function streamFileOf(randMax: number): string {
  return randMax === randMaxOf('windows-mingw') ? 'microsoft-stream.c' : 'glibc-stream.c';
}

/** C that makes `RAND_MAX` agree with that stream, whatever the system's own is. */
export function randMaxDefinition(randMax: number): string {
  return `#undef RAND_MAX\n#define RAND_MAX ${randMax}\n`;
}
