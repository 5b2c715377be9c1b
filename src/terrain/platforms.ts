import type { Platform } from './randomStream';

/** What a platform's C does, as far as it can change a landscape or a score. */
export interface PlatformTraits {
  /** gcc evaluates a call's arguments from right to left, and clang from left to right. */
  compiler: 'gcc' | 'clang';
  /** Decides the random streams. */
  library: 'glibc' | 'microsoft' | 'apple';
  /** arm64 rounds `a * b + c` once, and converts a float that is out of range to the nearest integer. */
  processor: 'x86-64' | 'arm64';
  longBits: 32 | 64;
}

export const PLATFORM_TRAITS: Record<Platform, PlatformTraits> = {
  'linux-gcc': { compiler: 'gcc', library: 'glibc', processor: 'x86-64', longBits: 64 },
  'linux-clang': { compiler: 'clang', library: 'glibc', processor: 'x86-64', longBits: 64 },
  'windows-mingw': { compiler: 'gcc', library: 'microsoft', processor: 'x86-64', longBits: 32 },
  'macos-arm64': { compiler: 'clang', library: 'apple', processor: 'arm64', longBits: 64 },
};
