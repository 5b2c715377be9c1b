import { z } from 'zod';
import type { Upload } from '../../competition/api';
import { checkSize, ONLY_C } from '../../competition/upload';
import { acceptFiles } from '../../grading/acceptSolver';
import type { SolverSource } from '../../solver/source';
import { UserError } from '../../userError';

const NOT_AN_UPLOAD = 'An entry is sent as { "files": { NAME: CONTENTS } }, with the contents in base64.';
export const UPLOAD = z.object({ files: z.record(z.string(), z.base64(NOT_AN_UPLOAD), NOT_AN_UPLOAD) }, NOT_AN_UPLOAD);

const LONGEST_NAME = 200;
/** Names end up in the lecturer's zip, so each part must be a plain name on every system. */
const UNSAFE_PART = /^\.{0,2}$|[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\\:*?"<>|]/u;
/** Scripts have no sandbox, and an archive could hold far more than the limit. */
const C_FILE = /\.(c|h|inc)$/i;

/** Finds the solver as grading does. Throws a UserError where there is none, and no entry is used. */
export async function solverOfUpload({ files }: Upload, viewSize: number): Promise<SolverSource> {
  const decoded = Object.entries(files).map(([name, text]) => [name, Buffer.from(text, 'base64')] as const);
  checkSize(decoded.map(([, bytes]) => bytes.length));
  for (const [name] of decoded) {
    if (name.length > LONGEST_NAME || name.split('/').some((part) => UNSAFE_PART.test(part))) {
      throw new UserError(`A file's name is too long, or has one of \\ : * ? " < > | in it. Rename the file.`);
    }
    if (!C_FILE.test(name)) throw new UserError(`${name} is not a C file. ${ONLY_C}`);
  }
  const accepted = await acceptFiles(Object.fromEntries(decoded), { viewSize });
  if (accepted.status !== 'found') throw new UserError(accepted.note);
  return accepted.source;
}
