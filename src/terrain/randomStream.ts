export const PLATFORMS = ['linux-gcc', 'linux-clang', 'windows-mingw', 'macos-arm64'] as const;
export type Platform = (typeof PLATFORMS)[number];

/** The C library's `rand()` and `srand()`. */
export interface RandomStream {
  next(): number;
  reseed(seed: number): void;
  /** The words from which another implementation can continue: 31 and the front index, or just one. */
  state(): Int32Array;
}

const GLIBC_WORDS = 31;
const GLIBC_LAG = 3;
const GLIBC_DISCARDED_DRAWS = 310;
const MERSENNE_31 = 0x7fffffff;
/** Apple's generators take this in place of a word of 0, which would stay 0 for ever. */
const APPLE_ZERO = 123459876;
const NO_WORDS = Array.from({ length: GLIBC_WORDS }, () => 0);

/** 16807 × word, modulo 2³¹ - 1. As 2³¹ is 1 in that modulus, the product's high bits are added to its low bits. */
function lehmerStep(word: number): number {
  if (word < 0) return ((16807 * word) % MERSENNE_31) + (word === -MERSENNE_31 ? 0 : MERSENNE_31);
  const high = 16807 * (word >> 16);
  const sum = (16807 * (word & 0xffff) + ((high & 0x7fff) << 16) + (high >> 15)) | 0;
  const folded = (sum & MERSENNE_31) + (sum >>> 31);
  return folded === MERSENNE_31 ? 0 : folded;
}

/** Apple's `random()` is the same, except for its seeding from 0. */
class GlibcStream implements RandomStream {
  // A plain array, because a typed one of this size is slow to allocate and there is one for every seed.
  private readonly words: number[] = NO_WORDS.slice();
  private front = GLIBC_LAG;
  private back = 0;

  constructor(
    seed: number,
    private readonly isApple: boolean,
  ) {
    this.reseed(seed);
  }

  reseed(seed: number): void {
    const { words, isApple } = this;
    let word = (words[0] = isApple ? seed | 0 : seed | 0 || 1);
    for (let i = 1; i < GLIBC_WORDS; i++) words[i] = word = lehmerStep(word === 0 && isApple ? APPLE_ZERO : word);
    this.front = GLIBC_LAG;
    this.back = 0;
    // As `next` does, but with the last three words at hand. The draws are whole rounds, so the indices end as they are.
    let thirdLast = words[0];
    let secondLast = words[1];
    let last = words[2];
    for (let draw = 0, i = GLIBC_LAG; draw < GLIBC_DISCARDED_DRAWS; draw++) {
      const sum = (words[i] = (words[i] + thirdLast) | 0);
      thirdLast = secondLast;
      secondLast = last;
      last = sum;
      if (++i === GLIBC_WORDS) i = 0;
    }
  }

  next(): number {
    const { words, front, back } = this;
    const sum = (words[front] + words[back]) | 0;
    words[front] = sum;
    this.front = front === GLIBC_WORDS - 1 ? 0 : front + 1;
    this.back = back === GLIBC_WORDS - 1 ? 0 : back + 1;
    return sum >>> 1;
  }

  state(): Int32Array {
    return Int32Array.of(...this.words, this.front);
  }
}

class MicrosoftStream implements RandomStream {
  constructor(private word: number) {}

  reseed(seed: number): void {
    this.word = seed | 0;
  }

  next(): number {
    this.word = (Math.imul(this.word, 214013) + 2531011) | 0;
    return (this.word >>> 16) & 0x7fff;
  }

  state(): Int32Array {
    return Int32Array.of(this.word);
  }
}

class AppleRand implements RandomStream {
  private word = 1;

  reseed(seed: number): void {
    this.word = seed >>> 0;
  }

  next(): number {
    return (this.word = (16807 * (this.word || APPLE_ZERO)) % MERSENNE_31);
  }

  state(): Int32Array {
    return Int32Array.of(this.word);
  }
}

/** The stream that makes the landscapes, and that a solver's `random()` continues. */
export function createStream(platform: Platform, seed: number): RandomStream {
  return platform === 'windows-mingw' ? new MicrosoftStream(seed) : new GlibcStream(seed, platform === 'macos-arm64');
}

/**
 * `rand()` at the start of a program, where it has a stream of its own. The harness never seeds that one, so it carries
 * over from seed to seed. Its state is one word, which `reseed` restores.
 */
export function createSeparateRand(platform: Platform): RandomStream | undefined {
  return platform === 'macos-arm64' ? new AppleRand() : undefined;
}

/** The platform's `RAND_MAX`. */
export function randMaxOf(platform: Platform): number {
  return platform === 'windows-mingw' ? 0x7fff : MERSENNE_31;
}
