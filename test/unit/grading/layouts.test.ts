import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { readDownload } from '../../../src/grading/intake/download';
import { evaluate } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { briefs, readClass, SKELETON, solver, under } from './reading';
import { type Files, FIXTURES, sample, zipOf } from './support';

const inZip = (files: Files) => path.join(folderWith({ 'download.zip': zipOf(files) }), 'download.zip');

describe('The classes in exports.json', () => {
  const classes = JSON.parse(fs.readFileSync(path.join(FIXTURES, 'grading', 'exports.json'), 'utf8'));
  const found = new Map<string, Promise<number>>();
  const foundBy = ({ files, entry }: any) => {
    if (!found.has(files[entry]))
      found.set(
        files[entry],
        evaluate(files[entry], { scoresOnly: true }).then(({ summary }) => summary.found),
      );
    return found.get(files[entry]);
  };

  for (const [name, { files, rows }] of Object.entries<any>(classes)) {
    it(`${name}, as a folder, as a zip and inside another folder`, async () => {
      const contents = (what: any) => what.text ?? (what === 'skeleton' ? SKELETON : sample(what));
      const download = Object.fromEntries(Object.entries(files).map(([file, what]) => [file, contents(what)]));
      for (const location of [folderWith(download), inZip(download), inZip(under('week 9/', download))]) {
        const read = await readClass(location);
        assert.equal(read.length, rows.length);
        for (const { name, found, ...fields } of rows) {
          const row = read.find((other) => other.name.includes(name));
          assert.equal(row.source && (await foundBy(row.source)), found, name);
          for (const [field, value] of Object.entries(fields)) assert.equal(row[field], value, `${name}: ${field}`);
        }
      }
    });
  }
});

describe('Recognising the layout of a download', () => {
  /** A file whose text starts with "=" has the rest as it is. Any other has a solver with that comment. */
  const filesOf = (files: Record<string, string>): Files =>
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, text[0] === '=' ? text.slice(1) : solver(text)]),
    );
  const cases: [title: string, layout: string, files: Record<string, string>, rows: string[], note?: RegExp][] = [
    [
      'Blackboard with _ and digits in the title and usernames',
      'blackboard',
      {
        'CS_101_Lab_3_o_neil2_attempt_2026-11-19-10-00-00.txt': "=Name: Seán O'Neil (o_neil2)\r\n",
        'CS_101_Lab_3_o_neil2_attempt_2026-11-19-10-00-00_sol_2.c': 'a',
        'CS_101_Lab_3_12_34_attempt_2026-11-19-10-00-00_sol.c': 'b',
        'CS_101_Lab_3_12_34_attempt_2026-11-20-10-00-00_report.pdf': '=',
      },
      ['12_34: b', "Seán O'Neil: a"],
    ],
    [
      'Blackboard without receipts',
      'blackboard',
      {
        'A_1_ann_attempt_2026-11-19-10-00-00_s.c': 'old',
        'A_1_ann_attempt_2026-12-01-09-00-00_s.c': 'new',
        'A_1_bob_attempt_2026-11-19-10-00-00_s.c': 'b',
      },
      ['ann: new', 'bob: b'],
      /No receipt/,
    ],
    [
      'Brightspace, flat, with times around noon and midnight',
      'brightspace',
      {
        '1-9 - Ann Lee - Dec 1, 2026 1205 AM - my - sol.c': 'old',
        '1-9 - Ann Lee - Dec 1, 2026 905 AM - sol.c': 'new',
        '2-9 - Bo Smith-Ng - Jan 2, 2027 12_05 PM - sol.c': 'new',
        '2-9 - Bo Smith-Ng - Dec 30, 2026 11_05 PM - sol.c': 'old',
      },
      ['Ann Lee: new', 'Bo Smith-Ng: new'],
    ],
    [
      'Brightspace with dates that cannot be read',
      'brightspace',
      {
        '1-9 - Ann - 1 déc. 2026 0905/sol.c': 'x',
        '1-9 - Ann - 2 déc. 2026 0905/sol.c': 'y',
      },
      ['Ann: ambiguous'],
      /can't be read/,
    ],
    [
      'Gradescope with a team, two attempts and a lost folder',
      'gradescope',
      {
        'submission_metadata.yml':
          '=---\n' +
          [
            ['1', 'Ann', '007', 21],
            ['2', 'Ann', '007', 20],
            ['4', 'Di', '9', 20],
          ]
            .map(
              ([folder, name, sid, day]) =>
                `submission_${folder}:\n  :submitters:\n  - :name: ${name}\n    :sid: ${sid}\n  :created_at: 2026-11-${day} 10:00:00.000000000 -08:00\n`,
            )
            .join('') +
          'submission_3:\n  :submitters:\n  - :name: Bo\n  - :name: Cy\n  :created_at: !ruby/object:Time {}\n',
        'submission_1/s.c': 'new',
        'submission_2/s.c': 'old',
        'submission_3/s.c': 'team',
      },
      ['Ann: new', 'Bo: team', 'Cy: team', 'Di: missing'],
    ],
    [
      'Teams with ten versions, another assignment and working files',
      'teams',
      {
        'Submitted files/Ann/Peak/Version 9/s.c': 'old',
        'Submitted files/Ann/Peak/Version 10/s.c': 'new',
        'Submitted files/Ann/Essay/Version 11/essay.docx': '=',
        'Working files/Ann/Peak/s.c': 'draft',
      },
      ['Ann: new'],
    ],
    [
      'GitHub Classroom',
      'github',
      {
        'the-peak-ann-lee/.git/HEAD': '=',
        'the-peak-ann-lee/src/s.c': 'a',
        'the-peak-bob/.git/HEAD': '=',
        'the-peak-bob/s.c': 'b',
      },
      ['ann-lee: a', 'bob: b'],
      /What follows "the-peak-"/,
    ],
    ['one clone from GitHub Classroom', 'github', { 'peak-submissions/peak-ann-lee/s.c': 'a' }, ['ann-lee: a']],
    [
      "the competition site's entries",
      'site',
      {
        'entries.csv': '=folder,name,number,email\r\nx1,"Lee, Ann",7,\r\n',
        'x1/s.c': 'a',
      },
      ['Lee, Ann: a'],
    ],
    [
      "the site's entries of two students with one name and no numbers",
      'site',
      { 'entries.csv': '=folder,name,number,email\r\nx1,Sam,,\r\nx2,Sam,,\r\n', 'x1/s.c': 'a', 'x2/s.c': 'b' },
      ['Sam: a', 'Sam: b'],
    ],
    [
      'Moodle with blind marking',
      'moodle',
      {
        'Participant_7_assignsubmission_file/s.c': 'a',
        'Participant_8_assignsubmission_file/s.c': 'b',
      },
      ['Participant 7: a', 'Participant 8: b'],
    ],
    ['one late student from Canvas', 'canvas', { 'ann_41_900_s.c': 'a', 'ann_41_901_notes.pdf': '=' }, ['ann: a']],
    [
      'Canvas, with work that came by email',
      'canvas',
      { 'ann_41_900_s.c': 'a', 'bo_42_901_s.c': 'b', 'cy.c': 'c' },
      ['ann: a', 'bo: b', 'cy: c'],
    ],
    [
      'names like Canvas’s that share a number',
      'plain',
      { 'ann_2026_111_s.c': 'a', 'bo_2026_112_s.c': 'b' },
      ['ann_2026_111_s: a', 'bo_2026_112_s: b'],
      /--layout canvas/,
    ],
    [
      'names like Canvas’s that share a name',
      'plain',
      { 'cs_2026_111_ann.c': 'a', 'cs_2026_112_bo.c': 'b' },
      ['cs_2026_111_ann: a', 'cs_2026_112_bo: b'],
      /--layout canvas/,
    ],
    [
      'labs with a folder for each student',
      'groups',
      {
        'Monday 9am/ann/gradient_sol.c': 'a',
        'Monday 9am/bo/gradient_sol.c': 'b',
        'Lab 2/cy.c': 'c',
        'Lab 2/list.xlsx': '=',
      },
      ['ann: a', 'bo: b', 'cy: c'],
    ],
    [
      'groups named after their tutors',
      'groups',
      { 'Kay/s101.c': 'a', 'Kay/s102.c': 'b', 'Roy/s103.c': 'c', 'Roy/s104.c': 'd' },
      ['s101: a', 's102: b', 's103: c', 's104: d'],
      /--layout plain/,
    ],
    [
      'students who all kept old versions',
      'plain',
      { 'ann/v1.c': 'a', 'ann/v2.c': 'b', 'bo/final.c': 'c', 'bo/old.c': 'd' },
      ['ann: ambiguous', 'bo: ambiguous'],
    ],
    [
      'teams with one solver each',
      'plain',
      { 'Group 1/climb.c': 'a', 'Group 2/walk.c': 'b' },
      ['Group 1: a', 'Group 2: b'],
    ],
    ['one student with a spare copy', 'plain', { 'ann/gradient_sol.c': 'a', 'ann/gradient_sol1.c': 'b' }, ['ann: a']],
  ];
  for (const [title, layout, files, rows, note] of cases) {
    it(title, async () => {
      const location = inZip(filesOf(files));
      const download = await readDownload(location);
      assert.deepEqual([download.layout, await briefs(location)], [layout, rows]);
      assert.match(download.notes.join(), note ?? /^$/);
    });
  }

  it("knows where Blackboard's title ends from a username that was seen before", async () => {
    const late = folderWith(filesOf({ 'Lab_3_o_neil_attempt_2026-11-19-10-00-00_s.c': 'a' }));
    assert.deepEqual(await briefs(late, { knownNumbers: new Set(['neil', 'o_neil']) }), ['o_neil: a']);
  });

  it('lists stray files', async () => {
    const strays = { '.~lock.a.csv#': '', 'gradient_sol.c': SKELETON, 'handout.pdf': '', 'util.h': '' };
    const { submissions, ignored } = await readDownload(
      folderWith({ ...strays, 'ann.c': solver('a'), 'bo.txt': solver('b') }),
    );
    assert.deepEqual([submissions.map(({ name }) => name), ignored], [['ann', 'bo'], Object.keys(strays)]);
  });

  it('follows the layout that the lecturer names, and refuses one that does not fit', async () => {
    const location = folderWith(filesOf({ 'cs_2026_111_ann.c': 'a', 'cs_2026_112_bo.c': 'b' }));
    assert.deepEqual(await briefs(location, { layout: 'canvas' }), ['cs: ambiguous']);
    await assert.rejects(readDownload(location, { layout: 'moodle' }), /does not look like a Moodle download/);
    const folders = folderWith(filesOf({ 'Lab A/v1.c': 'a', 'Lab A/v2.c': 'b', 'Lab B/x1.c': 'c', 'Lab B/x2.c': 'd' }));
    assert.deepEqual(await briefs(folders, { layout: 'groups' }), ['v1: a', 'v2: b', 'x1: c', 'x2: d']);
    assert.deepEqual(await briefs(folders, { layout: 'plain' }), ['Lab A: ambiguous', 'Lab B: ambiguous']);
  });
});
