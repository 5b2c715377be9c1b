import { UserError } from '../userError';
import { counted } from '../numberText';
import type { ClassChanges } from './classReport';
import { type Gradebook, listOf, openGradebook, readGradebook, withColumn } from './gradebook/fillGradebook';
import { type Download, readDownload } from './intake/download';
import { type Layout, LAYOUT_NAMES } from './intake/layouts/names';
import { inOrderOfName } from './intake/submission';
import { checkOutFolder, realPathOf } from './outFolder';
import { mergeDownload } from './records/mergeDownload';
import { readSavedClass, type SavedClass } from './records/savedClass';
import { chooseSettings, type SettingChoices, type Settings } from './records/settings';
import { solverDigest, type StudentRecord } from './records/studentRecords';

export interface GradingJob extends SettingChoices {
  /** The folder or archive that a platform gave. */
  submissions: string;
  out: string;
  layout?: Layout;
  allowScripts?: boolean;
  /** Throws where no script may run now, not even one that an earlier grading was allowed to run. */
  checkScriptsMayRun?(): void;
  /** Removes the students who were graded earlier and are not in `submissions`. */
  removeOthers?: boolean;
  /** Takes the solvers of `submissions` also where those of an earlier grading would stay. */
  replace?: boolean;
  /** The path of a platform's export, and the heading of its column for the marks. */
  gradebook?: string;
  gradebookColumn?: string;
}

export interface GradingPlan {
  saved: SavedClass;
  settings: Settings;
  assignmentFile?: string;
  download: Pick<Download, 'layout' | 'ignored'>;
  /** The whole class, in order of name. */
  records: StudentRecord[];
  /** Set if it is new or has another column. */
  gradebook?: Gradebook;
  changes: ClassChanges;
  notes: string[];
}

const MAX_NAMED = 12;

/** Reads and checks all the input, and writes nothing. */
export async function planGrading(job: GradingJob): Promise<GradingPlan> {
  const { out, allowScripts } = job;
  await checkOutFolder(out, job.submissions);
  const saved = await readSavedClass(out);
  const {
    settings,
    assignmentFile,
    notes: settingNotes,
  } = await chooseSettings(out, job, saved.settings, saved.report);
  const { title, viewSize } = settings.assignment;
  const storedGradebook = await readGradebook(out);
  const gradebook = await chooseGradebook(job, title, storedGradebook);
  const classList = gradebook ?? storedGradebook;

  const location = await realPathOf(job.submissions);
  if (job.layout) settings.layouts[location] = job.layout;
  const {
    submissions,
    layout,
    ignored,
    notes: layoutNotes,
  } = await readDownload(job.submissions, {
    layout: settings.layouts[location],
    leaveOut: await realPathOf(out),
    knownNumbers: new Set(saved.records.flatMap(({ details }) => (details.layout && details.number) ?? [])),
  });
  const usedIds = saved.records.map(({ id }) => id);
  const merged = await mergeDownload(submissions, saved.records, {
    download: location,
    usedIds,
    namesInGradebook: classList ? listOf(classList).people.map(({ name }) => name) : [],
    replace: job.replace,
    viewSize,
    allowScripts,
  });
  const inDownload = new Set(merged.records.map(({ id }) => id));
  const others = saved.records.filter(({ id }) => !inDownload.has(id));
  const all = [...merged.records, ...(job.removeOthers ? [] : others)];
  const records = inOrderOfName(all.map((record) => ({ ...record.details, record }))).map(({ record }) => record);

  const groups = {
    added: merged.records.filter(({ id }) => !usedIds.includes(id)),
    updated: merged.records.filter(({ id, work }) =>
      saved.records.some((was) => was.id === id && solverDigest(was.work) !== solverDigest(work)),
    ),
    kept: job.removeOthers ? [] : others,
    removed: job.removeOthers ? others : [],
  };
  const idsOf = (group: keyof ClassChanges): string[] => groups[group].map(({ id }) => id);
  const notes = [
    `Read ${counted(submissions.length, 'submission')} as ${LAYOUT_NAMES[layout]}.`,
    ...layoutNotes,
    ...(ignored.length > 0 ? [`Not submissions, so left out: ${listed(ignored)}.`] : []),
    ...settingNotes,
    ...(saved.records.length > 0 ? changeNotes(groups) : []),
    ...merged.notes,
  ];
  const changes = { added: idsOf('added'), updated: idsOf('updated'), kept: idsOf('kept'), removed: idsOf('removed') };
  return { saved, settings, assignmentFile, download: { layout, ignored }, records, gradebook, changes, notes };
}

async function chooseGradebook(
  { gradebook, gradebookColumn }: GradingJob,
  title: string,
  stored: Gradebook | undefined,
): Promise<Gradebook | undefined> {
  if (gradebook !== undefined) {
    // A newer export of the same gradebook has the column that was chosen before.
    const asBefore =
      stored && !gradebookColumn && (await openGradebook(gradebook, title, stored.column).catch(() => undefined));
    return asBefore || openGradebook(gradebook, title, gradebookColumn);
  }
  if (gradebookColumn === undefined) return undefined;
  if (!stored) throw new UserError('--gradebook-column needs a gradebook. Name it with --gradebook FILE.');
  return withColumn(stored, title, gradebookColumn);
}

function changeNotes({ added, updated, kept, removed }: Record<keyof ClassChanges, StudentRecord[]>): string[] {
  const named = (lead: string, records: StudentRecord[]): string[] =>
    records.length > 0 ? [`${lead}: ${listed(records.map(({ details }) => details.name))}.`] : [];
  const changes = [...named('Added', added), ...named('Updated with new work', updated), ...named('Removed', removed)];
  return [
    ...(changes.length > 0 ? changes : ['No submission is new or changed.']),
    ...named(`Kept ${counted(kept.length, 'student')} from earlier gradings`, kept),
  ];
}

function listed(names: string[]): string {
  return (
    names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '')
  );
}
