import path from 'node:path';

/** A file that ships with the package. This module sits one folder below the root, in src/ and in dist/ alike. */
export function packageFile(...segments: string[]): string {
  return path.join(__dirname, '..', ...segments);
}
