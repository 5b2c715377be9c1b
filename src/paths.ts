import fs from 'node:fs';
import path from 'node:path';

/** A file that ships with the package. This module sits one folder below the root, in src/ and in dist/ alike. */
export function packageFile(...segments: string[]): string {
  return path.join(__dirname, '..', ...segments);
}

/** The text of a file in resources/. */
export function readResource(...segments: string[]): string {
  return fs.readFileSync(packageFile('resources', ...segments), 'utf8');
}

export function packageVersion(): string {
  return JSON.parse(fs.readFileSync(packageFile('package.json'), 'utf8')).version;
}

/** By the names alone, so a link must be resolved first. A folder is inside itself. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
