export const PLATFORMS = ['linux-gcc', 'linux-clang', 'windows-mingw'] as const;
export type Platform = (typeof PLATFORMS)[number];

/** The C library's `rand()` and `srand()`. */
export interface RandomStream {
  next(): number;
  reseed(seed: number): void;
  /** The words from which another implementation can continue: glibc's 31 and its front index, or Microsoft's one. */
  state(): Int32Array;
}

const GLIBC_WORDS = 31;
const GLIBC_LAG = 3;
const GLIBC_DISCARDED_DRAWS = 310;
const MERSENNE_31 = 0x7fffffff;

class GlibcStream implements RandomStream {
  // A plain array, because a typed one of this size is slow to allocate and there is one for every seed.
  private readonly words: number[] = new Array<number>(GLIBC_WORDS).fill(0);
  private front = GLIBC_LAG;
  private back = 0;

  constructor(seed: number) {
    this.reseed(seed);
  }

  reseed(seed: number): void {
    let word = seed | 0 || 1;
    this.words[0] = word;
    for (let i = 1; i < GLIBC_WORDS; i++) {
      const product = 16807 * word;
      word = (product - Math.floor(product / MERSENNE_31) * MERSENNE_31) | 0;
      this.words[i] = word;
    }
    this.front = GLIBC_LAG;
    this.back = 0;
    for (let i = 0; i < GLIBC_DISCARDED_DRAWS; i++) this.next();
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

export function createStream(platform: Platform, seed: number): RandomStream {
  return platform === 'windows-mingw' ? new MicrosoftStream(seed) : new GlibcStream(seed);
}

/** The platform's `RAND_MAX`. */
export function randMaxOf(platform: Platform): number {
  return platform === 'windows-mingw' ? 0x7fff : MERSENNE_31;
}
