/** What a learning platform has put into the name of a file or folder. */
export interface PlatformName {
  student: string;
  /** The platform's number for the student. */
  number: string;
  late: boolean;
  /** The name that the student gave the file. Empty for a folder that the platform made. */
  fileName: string;
  /** Canvas numbers uploads in the order that they were made. */
  upload?: number;
}

/** "Full Name_1234_assignsubmission_file_" as a folder, or with the file's own name after it. */
const MOODLE = /^(.+?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?$/s;
/**
 * "name_LATE_1234_56789_gradient_sol.c". A text entry or a link has no upload number. A student's number has at least
 * two digits, so that a lecturer's own "lab_1_56789_sol.c" doesn't make the whole class one student.
 */
const CANVAS = /^(.+?)_(?:(late)_)?([1-9]\d+)_(?:([1-9]\d*)_(.+)|((?:text|link)\.html))$/is;

export function parsePlatformName(name: string): PlatformName | undefined {
  const moodle = MOODLE.exec(name);
  if (moodle) return { student: moodle[1], number: moodle[2], late: false, fileName: moodle[3] ?? '' };
  const canvas = CANVAS.exec(name);
  if (!canvas) return undefined;
  const [, student, late, number, upload, fileName, entryName] = canvas;
  return { student, number, late: late !== undefined, fileName: fileName ?? entryName, upload: Number(upload ?? 0) };
}

/** Canvas turns a second upload of "solver.c" into "solver-1.c". */
export function withoutUploadCount(fileName: string): string {
  return fileName.replace(/(?<=.)-\d{1,3}(?=\.\w+$)/, '');
}
