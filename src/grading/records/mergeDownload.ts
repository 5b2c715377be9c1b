import { UserError } from '../../userError';
import { acceptLatest, type SolverRules } from '../acceptSolver';
import { uniqueIds } from '../intake/ids';
import type { StudentDetails, Submission } from '../intake/submission';
import { matchStudents, namesakeNotes } from './sameStudent';
import { solverDigest, type StudentRecord } from './studentRecords';

export interface MergedDownload {
  /** A record for each student of the download. */
  records: StudentRecord[];
  notes: string[];
}

export interface MergeOptions extends SolverRules {
  /** Its real path. */
  download: string;
  usedIds: Iterable<string>;
  namesInGradebook: string[];
  /** The download's solvers count, even where the earlier ones would. */
  replace?: boolean;
}

const HOW_TO_REPLACE = 'To use this download all the same, add --replace.';

/** Finds each submission's student among those who were graded earlier, and decides which work counts. */
export async function mergeDownload(
  submissions: Submission[],
  known: StudentRecord[],
  { download, usedIds, namesInGradebook, replace = false, ...rules }: MergeOptions,
): Promise<MergedDownload> {
  const pairs = matchStudents(submissions, known, namesInGradebook);
  const newcomers = submissions.filter((submission) => !pairs.has(submission));
  const labels = newcomers.map(({ name, number = '', origins }) => ({
    label: name.endsWith(number) ? name : `${name} ${number}`,
    origin: origins[0],
  }));
  const ids = uniqueIds(labels, usedIds);
  const merged: MergedDownload = { records: [], notes: namesakeNotes(newcomers, known) };
  for (const submission of submissions) {
    const { attempts, ...details } = submission;
    const earlier = pairs.get(submission)?.match;
    const work = await acceptWork(attempts, rules, earlier);
    const record = { id: earlier?.id ?? ids[newcomers.indexOf(submission)], details, work, download, replaced: [] };
    merged.records.push(earlier ? update(earlier, record, replace, merged.notes) : record);
  }
  return merged;
}

/** Permission to run scripts was given for the scripts as they were, so it lasts only while they stay the same. */
async function acceptWork(
  attempts: Submission['attempts'],
  rules: SolverRules,
  earlier: StudentRecord | undefined,
): Promise<StudentRecord['work']> {
  const work = await acceptLatest(attempts, rules);
  if (work.status !== 'script-not-allowed' || earlier?.work.status !== 'found') return work;
  const script = await acceptLatest(attempts, { ...rules, allowScripts: true });
  return solverDigest(script) === solverDigest(earlier.work) ? script : work;
}

function update(earlier: StudentRecord, now: StudentRecord, replace: boolean, notes: string[]): StudentRecord {
  const { name } = earlier.details;
  const [before, after] = [solverDigest(earlier.work), solverDigest(now.work)];
  // Within one download, the lecturer's own changes decide.
  const reason = before !== after && earlier.download !== now.download && whyKeep(earlier, now, replace);
  if (reason) {
    notes.push(`${name}: The solver from an earlier grading stays, because ${reason}`);
    return earlier;
  }
  if (!replace && isEntryAfterCoursework(earlier, now)) {
    if (before === after) return earlier;
    throw new UserError(
      `These are entries from the competition site, and one would replace the work that ${name} handed in. ` +
        'Nothing was changed. Grade them into another folder, or add --replace to mark the entries instead.',
    );
  }
  const lacksNumber = earlier.details.number !== undefined && now.details.number === undefined;
  if (lacksNumber && before !== after) notes.push(`${now.details.origins[0]} was taken as the new work of ${name}.`);
  const details = lacksNumber
    ? { ...earlier.details, origins: now.details.origins, order: undefined }
    : {
        ...now.details,
        name: fullerName(earlier.details, now.details),
        feedbackName: now.details.feedbackName ?? earlier.details.feedbackName,
      };
  const replaced = [...new Set([...earlier.replaced, before])].filter((digest) => digest !== after);
  return { ...now, details, replaced };
}

/** Blackboard gives only the username where there is no receipt. */
function fullerName(earlier: StudentDetails, now: StudentDetails): string {
  return now.name === now.number ? earlier.name : now.name;
}

/** Entering the competition is optional, and an entry need not be what the student wants marked. */
function isEntryAfterCoursework({ details, work }: StudentRecord, now: StudentRecord): boolean {
  return now.details.layout === 'site' && details.layout !== 'site' && work.status === 'found';
}

function whyKeep(earlier: StudentRecord, now: StudentRecord, replace: boolean): string | undefined {
  if (earlier.work.status !== 'found') return undefined;
  if (now.work.status === 'missing' || now.work.status === 'unreadable')
    return 'this download has none that can be read.';
  if (replace) return undefined;
  const [was, is] = [earlier.details, now.details];
  const hasOrder =
    was.layout === is.layout && was.order !== undefined && is.order !== undefined && was.order !== is.order;
  const isOlder = hasOrder ? (is.order ?? 0) < (was.order ?? 0) : earlier.replaced.includes(solverDigest(now.work));
  const older = hasOrder ? 'an older attempt' : 'the solver that it replaced';
  return isOlder ? `this download has ${older}. ${HOW_TO_REPLACE}` : undefined;
}
