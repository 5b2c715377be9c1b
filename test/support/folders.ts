import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const made: string[] = [];
process.on('exit', () => made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 })));

/** A temporary folder with these files, which is removed when the tests end. Its name is awkward on purpose. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "é $HOME & it's ")));
  made.push(folder);
  for (const [name, content] of Object.entries(files)) writeInto(folder, name, content);
  return folder;
}

/** Gives the file's path. */
export function writeInto(folder: string, name: string, content: string | Uint8Array) {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  return file;
}
