import fs from 'node:fs';
import { packageFile } from '../../paths';

let names: Set<string> | undefined;

/** Whether the C library defines a function or variable of this name. */
export function isLibraryName(name: string): boolean {
  names ??= new Set(fs.readFileSync(packageFile('dist', 'toolchain', 'library-names.txt'), 'utf8').split('\n'));
  return names.has(name);
}
