import path from 'node:path';
import { cachedFolder } from '../../scripts/lib/cache';
import { CodeServer } from '../../scripts/lib/codeServer';
import { packageExtension } from '../../scripts/lib/vsix';
import { folderWith } from './folders';

/** The suites of one `npm test` share it, so that the extension is packaged once and installed once. */
const scratch = process.env.MOUNTAIN_TEST_SCRATCH ?? folderWith();

/** The .vsix of what was last built. MOUNTAIN_VSIX names a ready one. */
export async function packagedExtension(): Promise<string> {
  if (process.env.MOUNTAIN_VSIX) return process.env.MOUNTAIN_VSIX;
  const vsixIn = (folder: string) => path.join(folder, 'test.vsix');
  return vsixIn(await cachedFolder('vsix', (draft: string) => packageExtension(vsixIn(draft)), scratch));
}

/** The folder of that .vsix, as VS Code itself has installed it. */
export async function installedExtension(): Promise<string> {
  const install = async (draft: string) => {
    const [server, vsix] = await Promise.all([CodeServer.inProfile(draft), packagedExtension()]);
    server.installExtension(vsix);
  };
  return CodeServer.extensionIn(await cachedFolder('installed', install, scratch));
}
