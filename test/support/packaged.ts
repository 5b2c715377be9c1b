import path from 'node:path';
import { ROOT } from '../../scripts/lib/programs';
import { packageExtension } from '../../scripts/lib/vsix';

let vsix: Promise<string> | undefined;

/** The .vsix of what was last built, packaged once for all the tests of a process. MOUNTAIN_VSIX names a ready one. */
export async function packagedExtension(): Promise<string> {
  return process.env.MOUNTAIN_VSIX || (vsix ??= packageExtension(path.join(ROOT, '.cache', 'test.vsix')));
}
