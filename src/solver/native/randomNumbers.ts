import { readResource } from '../../paths';
import { PLATFORM_TRAITS } from '../../terrain/platforms';
import type { Platform } from '../../terrain/randomStream';

/** C that defines `draw` and `seed_stream` for `random()`, and `draw_rand` and `seed_rand` for `rand()`. */
export function randomNumbersCode(platform: Platform): string {
  const { library } = PLATFORM_TRAITS[platform];
  const stream = readResource('native', library === 'microsoft' ? 'microsoft-stream.c' : 'glibc-stream.c');
  return [`#define APPLE_STREAMS ${Number(library === 'apple')}\n`, stream, readResource('native', 'rand.c')].join(
    '\n',
  );
}

/** C that makes `RAND_MAX` agree with the platform, whatever the system's own is. */
export function randMaxDefinition(randMax: number): string {
  return `#undef RAND_MAX\n#define RAND_MAX ${randMax}\n`;
}
