import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { fillGradebook, withColumn } from '../../../src/grading/gradebook/fillGradebook';
import { parseClassList } from '../../../src/grading/tables/classList';
import { folderWith, writeInto } from '../../support/folders';
import { grade, typeInto, warmResults } from './graded';
import { FIXTURES, sample, zipOf } from './support';

/** Each has Ann Lee, Bo Ng, Cy Ó Sé, Di Wu and Ed Fox, whose cells for the mark hold @1 to @5. */
const template = (platform: string) =>
  fs.readFileSync(path.join(FIXTURES, 'grading', 'gradebooks', `${platform}.csv`), 'utf8');
const withMarks = (text: string, marks: string[]) => text.replace(/@(\d)/g, (_, student) => marks[student - 1] ?? '');

const NAMES = ['Ann Lee', 'Bo Ng', 'Cy Ó Sé', 'Di Wu', 'Ed Fox', 'Flo Out'];
const PLATFORMS: Record<
  string,
  { file(n: number, day: number): string; encode(text: string): Buffer; feedback?: string }
> = {
  canvas: {
    file: (n, day) =>
      `${['leeann', 'ngbo', 'secy', 'wudi', 'foxed', 'outflo'][n]}${day > 20 ? '_LATE' : ''}_4100${n}_9${day}${n}_gradient_sol.c`,
    encode: (text) => Buffer.from(text),
    feedback: 'ngbo_41001_9201_feedback.html',
  },
  moodle: {
    file: (n) => `${NAMES[n]}_70${n}_assignsubmission_file/gradient_sol.c`,
    encode: (text) => Buffer.from(`\ufeff${text}`),
    feedback: 'Bo Ng_701_assignsubmission_file/feedback.html',
  },
  blackboard: {
    file: (n, day) => `The Mountain_u${n}_attempt_2026-11-${day}-10-00-00_gradient_sol.c`,
    encode: (text) => Buffer.from(`\ufeff${text.replaceAll('","', '"\t"').replaceAll('\n', '\r\n')}`, 'utf16le'),
  },
  brightspace: {
    file: (n, day) => `5100${n}-88 - ${NAMES[n]} - Nov ${day}, 2026 1002 AM/gradient_sol.c`,
    encode: (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
  },
};

describe('From a download, through a typed mark and a late batch, to the gradebook', () => {
  for (const [platform, { file, encode, feedback }] of Object.entries(PLATFORMS)) {
    it(`of ${platform}`, async () => {
      const zip = (day: number, solvers: Record<number, string>) =>
        writeInto(
          folderWith(),
          'download.zip',
          zipOf(Object.fromEntries(Object.entries(solvers).map(([n, name]) => [file(Number(n), day), sample(name)]))),
        );
      const out = await warmResults();
      const gradebook = writeInto(folderWith(), 'export.csv', encode(withMarks(template(platform), [])));
      const filled = () => fs.readFileSync(path.join(out, 'gradebook.csv'));

      const first = await grade({
        out,
        gradebook,
        submissions: zip(20, { 0: 'climber.c', 1: 'peeks.c', 3: 'peeks.c', 5: 'strider.c' }),
      });
      assert.equal(first.report.layout, platform);
      assert.deepEqual(filled(), encode(withMarks(template(platform), ['22'])));

      const bo = first.students.find(({ origins }) => file(1, 20).startsWith(origins![0]))!;
      const points = {
        view_array: '2',
        calls_view: '1,5',
        scans_view: '0',
        looks_for_peak: '0',
        next_view: '1',
        returns_point: '2',
      };
      typeInto(out, { [bo.name]: { ...points, comment: 'Do not read the landscape.' } });
      fs.rmSync(gradebook);
      const { report, told } = await grade({ out, submissions: zip(23, { 0: 'strider.c', 2: 'climber.c' }) });
      assert.deepEqual(filled(), encode(withMarks(template(platform), ['32', '6.5', '22'])));
      assert.deepEqual(
        [report.gradebook?.platform, report.gradebook?.filled, report.gradebook?.undecided],
        [platform, 3, ['Di Wu']],
      );
      assert.match(told, /Handed in nothing.*: Ed Fox \(\w+\)\.\nCould not be matched.*: (outflo|Flo Out|u5)\b/);

      const feedbackZip = path.join(out, 'feedback.zip');
      if (!feedback) return assert.ok(!fs.existsSync(feedbackZip));
      const pages = unzipSync(fs.readFileSync(feedbackZip));
      assert.equal(Object.keys(pages).length, 5);
      assert.match(Buffer.from(pages[feedback]).toString(), /Do not read the landscape[^]*6\.5 of 35/);
    });
  }
});

describe('Filling in a gradebook', () => {
  const student = (name: string, awarded: number, more = {}): any => ({
    name,
    marks: { awarded, undecided: 0 },
    ...more,
  });
  function fill(text: string, students: any[], column?: string) {
    const gradebook = withColumn(
      { fileName: 'a.csv', contents: Buffer.from(text).toString('base64') },
      'The Mountain',
      column,
    );
    const { contents, report } = fillGradebook(gradebook, students);
    return { text: contents.toString(), ...report };
  }

  it("reads Moodle's worksheet in another language, and writes its decimal comma", () => {
    const sheet =
      'ID;Vollständiger Name;Status;Bewertung;Bestwertung;Zuletzt geändert (Bewertung)\nTeilnehmer/in7;Ann;x;@;100,00;-\n';
    const { text, otherMaximum } = fill(sheet.replace('@', ''), [
      student('Teilnehmer/in 7', 6.5, { number: '7', layout: 'moodle' }),
    ]);
    assert.deepEqual([text, otherMaximum], [sheet.replace('@', '6,5'), 100]);
  });

  it('asks which column is for the marks, and does not guess', () => {
    const sheet = 'Student,ID,Section,Lab 1 (1),Lab 2 (2)\n"Lee, Ann",1,A,4,\n';
    assert.throws(() => fill(sheet, []), /--gradebook-column: "Lab 1 \(1\)", "Lab 2 \(2\)"/);
    assert.throws(() => fill(sheet, [], 'Lab'), /No single column is named "Lab"/);
    const { text, replaced } = fill(sheet, [student('ann lee', 9)], 'lab 1');
    assert.deepEqual([text, replaced], [sheet.replace('4', '9'), ['Ann Lee']]);
  });

  it('matches by a number in a file name, and never picks one of two students with the same name', () => {
    const sheet = 'name,number,mark\nSam Lee,0123456,\nSam Lee,2,\nAl,3\n=Bo,4,"x"';
    const { text, unmatched } = fill(sheet, [
      student('cs_123456_sol', 1),
      student('3', 2),
      student('Al Other', 3, { number: '4' }),
    ]);
    assert.deepEqual(
      [text, unmatched],
      ['name,number,mark\nSam Lee,0123456,1\nSam Lee,2,\nAl,3,2\n=Bo,4,"x"', ['Al Other (4)']],
    );
    assert.deepEqual(fill(sheet, [student('Sam Lee', 1)]).unmatched, ['Sam Lee']);
  });

  it('prefers the exact spelling, where two names differ only in accents or order', () => {
    const sheet = 'name,mark\nVăn Hùng,@1\nVăn Hưng,@2\nWei Li,@3\nLi Wei,@4\n';
    const students = [student('Văn Hùng'.normalize('NFD'), 1), student('wei li', 3), student('Van Hung', 9)];
    const { text, unmatched } = fill(withMarks(sheet, []), students);
    assert.deepEqual([text, unmatched], [withMarks(sheet, ['1', '', '3']), ['Van Hung']]);
  });

  it("does not take the number in Brightspace's download for one in its gradebook", () => {
    const sheet =
      'OrgDefinedId,Last Name,First Name,Mountain Points Grade,End-of-Line Indicator\n#13,García,Ana,@1,#\n#11,Garcia,Ana,@2,#\n';
    const students = ['García', 'Garcia'].map((name, n) =>
      student(`Ana ${name}`, 1 + n, { number: `${11 + n}`, layout: 'brightspace' }),
    );
    assert.equal(fill(withMarks(sheet, []), students).text, withMarks(sheet, ['1', '2']));
  });

  it('keeps a copy of a gradebook.csv that was edited, and of no other', async () => {
    const out = await warmResults();
    const gradebook = writeInto(out, 'gradebook.csv', 'name,mark\nann,\nbo,\n');
    const gradeOf = (name: string, more = {}) =>
      grade({ out, submissions: folderWith({ [`${name}/gradient_sol.c`]: sample('strider.c') }), ...more });
    await gradeOf('ann', { gradebook });
    assert.doesNotMatch((await gradeOf('bo')).told, /edited/);
    writeInto(out, 'gradebook.csv', 'name,mark\nann,30\nbo,32\n');
    const { told, read } = await gradeOf('bo');
    assert.match(told, /Your version is kept as gradebook-edited-1\.csv/);
    assert.deepEqual(
      [read('gradebook-edited-1.csv'), read('gradebook.csv')],
      ['name,mark\nann,30\nbo,32\n', 'name,mark\nann,32\nbo,32\n'],
    );
  });

  it('refuses a file that is no class list, or has a student twice', () => {
    const read = (text: string) => () => parseClassList(Buffer.from(text), 'a.csv');
    assert.throws(read('a,b\n1,2'), /no row of headings/);
    assert.throws(read('name,number\n'), /no students/);
    assert.throws(read('name,number\nA,1\n\nB,1'), /row 4: 1 is also in row 2/);
    assert.throws(read('name,number\nA,1.2E+11'), /row 2: A spreadsheet has shortened/);
  });
});
