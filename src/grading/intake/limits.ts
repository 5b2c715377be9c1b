export const MEGABYTE = 1024 * 1024;

/** docs/lecturer-guide.md states these. */
export const INTAKE_LIMITS = {
  /** The list of names in one zip. */
  zipIndexBytes: 32 * MEGABYTE,
  /** One file inside a zip, or a whole tar. From a zip, only source files and other archives are unpacked. */
  unpackedBytes: 100 * MEGABYTE,
  /** The rest hold for one submission. */
  nestedArchives: 4,
  archiveBytes: 100 * MEGABYTE,
  entries: 5000,
  sourceBytes: 16 * MEGABYTE,
};

export function megabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}
