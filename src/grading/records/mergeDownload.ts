import { acceptLatest, type SolverRules } from '../acceptSolver';
import { uniqueIds } from '../intake/ids';
import type { StudentDetails, Submission } from '../intake/submission';
import { identifierKey, type MatchRule, matchUp, nameKeys } from '../matchRecords';
import { solverDigest, type StudentRecord } from './studentRecords';

export interface MergedDownload {
  /** A record for each student of the download. */
  records: StudentRecord[];
  notes: string[];
}

type Rule = MatchRule<Submission, StudentRecord>;

const haveOneLayout = (a: StudentDetails, b: StudentDetails): boolean => !b.layout || a.layout === b.layout;
const haveNumbers = (a: StudentDetails, b: StudentDetails): boolean => Boolean(a.number && b.number);
const groupOf = ({ layout, origins }: StudentDetails): string | undefined =>
  layout === 'groups' ? origins[0].split('/')[0] : undefined;
/** For late work that came by email, in a file named after the student's number or address. */
const identifiersOf = ({ name, number, email }: StudentDetails): (string | undefined)[] =>
  [number ?? name, email, email?.split('@')[0]].map(identifierKey);

/** Taking two students for one would lose work, so a doubtful pair stays apart. */
const SAME_STUDENT: Rule[] = [
  {
    left: ({ number }) => [number],
    right: ({ details }) => [details.number],
    unless: (a, b) => !haveOneLayout(a, b.details),
  },
  {
    left: ({ origins }) => origins,
    right: ({ details }) => details.origins,
    unless: (a, b) => haveNumbers(a, b.details) && a.name !== b.details.name,
  },
  {
    left: identifiersOf,
    right: ({ details }) => identifiersOf(details),
    unless: (a, { details: b }) =>
      a.number || b.number
        ? haveNumbers(a, b) && (!a.email || a.email !== b.email)
        : Boolean(groupOf(a) && groupOf(b) && groupOf(a) !== groupOf(b)),
  },
  {
    left: ({ name }) => nameKeys(name),
    right: ({ details }) => nameKeys(details.name),
    unless: (a, { details: b }) => (haveNumbers(a, b) ? haveOneLayout(a, b) : !a.number && !b.number),
  },
];

/** Finds each submission's student among those who were graded earlier, and decides which work counts. */
export async function mergeDownload(
  submissions: Submission[],
  known: StudentRecord[],
  { download, usedIds, ...rules }: SolverRules & { download: string; usedIds: Iterable<string> },
): Promise<MergedDownload> {
  const pairs = matchUp(submissions, known, SAME_STUDENT);
  const newcomers = submissions.filter((submission) => !pairs.has(submission));
  const labels = newcomers.map(({ name, number = '', origins }) => ({
    label: name.endsWith(number) ? name : `${name} ${number}`,
    origin: origins[0],
  }));
  const ids = uniqueIds(labels, usedIds);
  const merged: MergedDownload = { records: [], notes: [] };
  for (const submission of submissions) {
    const { attempts, ...details } = submission;
    const earlier = pairs.get(submission)?.match;
    const work = await acceptWork(attempts, rules, earlier);
    const record = { id: earlier?.id ?? ids[newcomers.indexOf(submission)], details, work, download, replaced: [] };
    merged.records.push(earlier ? update(earlier, record, merged.notes) : record);
    if (!earlier && known.some((other) => other.details.name === details.name)) {
      merged.notes.push(
        `${details.origins[0]} was added as a new student, but the class already has a ${details.name}.`,
      );
    }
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

function update(earlier: StudentRecord, now: StudentRecord, notes: string[]): StudentRecord {
  const { name } = earlier.details;
  const [before, after] = [solverDigest(earlier.work), solverDigest(now.work)];
  // Within one download, the lecturer's own changes decide.
  const reason = before !== after && earlier.download !== now.download && whyKeep(earlier, now);
  if (reason) {
    notes.push(`${name}: The solver from an earlier grading stays, because ${reason}.`);
    return earlier;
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

function whyKeep(earlier: StudentRecord, now: StudentRecord): string | undefined {
  if (earlier.work.status !== 'found') return undefined;
  if (now.work.status === 'missing' || now.work.status === 'unreadable')
    return 'this download has none that can be read';
  const [was, is] = [earlier.details, now.details];
  const hasOrder =
    was.layout === is.layout && was.order !== undefined && is.order !== undefined && was.order !== is.order;
  const isOlder = hasOrder ? (is.order ?? 0) < (was.order ?? 0) : earlier.replaced.includes(solverDigest(now.work));
  return isOlder ? 'this download has an older attempt' : undefined;
}
