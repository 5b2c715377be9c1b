import fs from 'node:fs/promises';
import { decodeText } from '../text';

/** Undefined where the file is missing, damaged, or of another version. */
export async function readVersioned<Contents>(file: string, formatVersion: number): Promise<Contents | undefined> {
  const bytes = await fs.readFile(file).catch(() => undefined);
  return bytes && parseVersioned<Contents>(bytes, formatVersion);
}

export function parseVersioned<Contents>(bytes: Uint8Array, formatVersion: number): Contents | undefined {
  try {
    const contents = JSON.parse(decodeText(bytes));
    return contents.formatVersion === formatVersion ? contents : undefined;
  } catch {
    return undefined;
  }
}

export function exists(file: string): Promise<boolean> {
  return fs.lstat(file).then(
    () => true,
    () => false,
  );
}
