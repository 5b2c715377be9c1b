import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { changeMarks } from '../../../src/grading/typedMarks/changeMarks';
import { folderWith, writeInto } from '../../support/folders';
import { csvOf, grade, QUICK, typeInto, warmResults } from './graded';
import { sample } from './support';

describe('Marks that a marker types', () => {
  async function graded() {
    const files = {
      'Zoë/gradient_sol.c': sample('peeks.c'),
      '007/gradient_sol.c': sample('strider.c'),
      'cy/a.pdf': '',
    };
    const job = { submissions: folderWith(files), out: await warmResults() };
    return { job, file: path.join(job.out, 'grades.csv'), ...(await grade(job)) };
  }
  const TYPED = { Zoë: { view_array: '1.5', comment: '- Très bien, <b>Zoë</b>' }, '007': { performance: '3' } };

  it('reach the totals and the pages, override ours, and survive new bands and a late batch', async () => {
    const { job } = await graded();
    typeInto(job.out, { ...TYPED, cy: { finds_peak: '1' } });
    assert.match((await grade(job)).told, /Took 4 typed cells.*\n.*kept as grades-edited-1\.csv/);
    const assignment = { ...QUICK, grading: { ...QUICK.grading, bands: [{ mean: 50, points: 9 }] } };
    const { rows, read } = await grade({ ...job, submissions: folderWith({ 'di/a.pdf': '' }), assignment });
    assert.deepEqual(
      rows.map((row) => `${row.name} ${row.points_awarded}+${row.points_undecided}`),
      ['007 23+0', 'cy 1+31', 'di +', 'Zoë 1.5+14'],
    );
    assert.match(
      read('feedback', 'zoe.html'),
      />- Très bien, &#60;b&#62;Zoë[^]*1\.5 of 35[^]*The marker gave these points/,
    );

    typeInto(job.out, { '007': { performance: '' } });
    assert.equal((await grade({ ...job, assignment })).student('007').marks?.awarded, 29);
  });

  it('are read as spreadsheets save them, and added columns stay', async () => {
    const { job, file, rows } = await graded();
    const edited = rows
      .toReversed()
      .map((row) => ({ tutor: `Kay; ${row.id}`, ...row, ...(TYPED as any)[row.name], penalty: '-2' }));
    for (const row of edited)
      Object.assign(row, {
        view_array: row.view_array.replace('.', ','),
        id: row.id.replace('007', '7'),
        name: row.name.replace('007', '7'),
      });
    const text = `Marks\r\n\r\n${csvOf(edited, ';').slice(1)}Total;;\r\n`;
    const saves = [
      Buffer.from(text, 'latin1'),
      Buffer.from(`\ufeff${csvOf(edited, '\t').slice(1)}`, 'utf16le'),
      Buffer.from(text.replaceAll('ë', '\x91').replaceAll('è', '\x8f').replaceAll('\r\n', '\r'), 'latin1'),
    ];
    for (const bytes of saves) {
      const out = folderWith();
      fs.cpSync(job.out, out, { recursive: true });
      fs.writeFileSync(path.join(out, path.basename(file)), bytes);
      const { student, rows: after } = await grade({ ...job, out });
      assert.deepEqual(
        [student('Zoë').comment, student('Zoë').marks?.awarded, student('007').marks?.awarded],
        [TYPED.Zoë.comment, 1.5, 23],
      );
      assert.deepEqual([after[0].tutor, after[0].penalty], ['Kay; 007', '-2']);
    }
  });

  it('that cannot be right get their row and reason, and nothing is written', async () => {
    const { job, file, rows, read } = await graded();
    const report = read('report.json');
    const changed = (cells: object) => csvOf(rows.map((row) => (row.name === 'Zoë' ? { ...row, ...cells } : row)));
    const cases: [string, RegExp][] = [
      [changed({ view_array: '3' }), /row 4 \(Zoë\): view_array is "3", but it must be from 0 to 2/],
      [changed({ next_view: '03-Apr' }), /row 4 \(Zoë\): next_view is "03-Apr", which is not a number/],
      [changed({ points_awarded: '30' }), /row 4.*not the sum of the items/],
      [changed({ comment: '#NAME?' }), /row 4.*took the comment for a formula/],
      [changed({ name: 'cy' }), /row 4.*different students/],
      [changed({ id: 'x', row_key: 'v0:x', name: 'X' }), /row 4.*No student of these results has the id "x"/],
      [csvOf([...rows, { ...rows[2], view_array: '1' }]), /row 5.*also in row 4/],
      [read('grades.csv').replace(',,v0:007', '"Good,,v0:007'), /row 2: A cell starts with "/],
      [read('grades.csv').replace(',,v0:007', 'Good, really,,v0:007'), /row 2: There are more cells than headings/],
      ['PK\x03\x04', /Save it as CSV/],
    ];
    for (const [text, reason] of cases) {
      fs.writeFileSync(file, text);
      await assert.rejects(grade({ ...job, submissions: folderWith({ 'new/a.pdf': '' }) }), reason);
      assert.deepEqual([read('grades.csv'), read('report.json')], [text, report]);
    }
  });

  it('are flagged once the solver changes, until the marker has looked', async () => {
    const { job } = await graded();
    typeInto(job.out, TYPED);
    writeInto(job.submissions, 'Zoë/gradient_sol.c', sample('climber.c'));
    const { student, rows } = await grade(job);
    assert.deepEqual(
      [student('Zoë').marks?.items[0].points, rows.map((row) => row.solver_changed)],
      [1.5, ['', '', 'yes']],
    );
    assert.match(student('Zoë').marks!.flags[0], /changed since points were typed for: Defining the view array/);
    typeInto(job.out, { Zoë: { solver_changed: '' } });
    assert.deepEqual((await grade(job)).student('Zoë').marks?.flags, []);
  });

  it('in the editor are not undone by a spreadsheet that saves an older copy', async () => {
    const { job, file, rows } = await graded();
    const open = (cells: object) => csvOf(rows.map((row) => (row.name === 'Zoë' ? { ...row, ...cells } : row)));
    fs.writeFileSync(file, open({ view_array: '1' }));
    await Promise.all([
      changeMarks(job.out, [{ id: 'zoe', item: 'view-array', points: 2 }]),
      changeMarks(job.out, [
        { id: 'zoe', item: 'calls-view', points: 1 },
        { id: 'zoe', comment: 'Two\nlines, 好' },
      ]),
    ]);
    typeInto(job.out, { Zoë: { comment: 'Two lines, ?' } });
    await grade(job);
    fs.writeFileSync(file, open({ view_array: '1', scans_view: '3' }));
    const { marks, comment } = (await grade(job)).student('Zoë');
    assert.deepEqual(
      [marks?.items.slice(0, 4).map(({ points }) => points), comment],
      [[2, 1, 3, null], 'Two\nlines, 好'],
    );
  });

  it('still count when an untouched copy is saved over them, and the marker is told', async () => {
    const { job, file, read } = await graded();
    const untouched = read('grades.csv');
    typeInto(job.out, { '007': { performance: '3' } });
    await grade(job);
    fs.writeFileSync(file, untouched);
    const { student, told } = await grade(job);
    assert.equal(student('007').marks?.awarded, 23);
    assert.match(told, /row 2 \(007\): performance is as it was before it was typed/);
  });

  it('that are saved while the class is being graded are kept', async () => {
    const { job } = await graded();
    const { student } = await grade(job, { onProgress: ({ done }) => void (done === 1 && typeInto(job.out, TYPED)) });
    assert.equal(student('007').marks?.awarded, 23);
  });

  it('are not lost, whichever write is the last before an interruption', async () => {
    const { job } = await graded();
    await changeMarks(job.out, [{ id: 'zoe', item: 'calls-view', points: 1 }]);
    typeInto(job.out, TYPED);
    const submissions = folderWith({ '007/gradient_sol.c': sample('peeks.c'), 'di/a.pdf': '' });
    const { rename } = fs.promises;
    let writes = 0;
    for (let isFinished = false; !isFinished; writes++) {
      const out = folderWith();
      fs.cpSync(job.out, out, { recursive: true });
      // Every file is put in place by a rename, so this is the folder as a killed program would leave it.
      let left = writes;
      fs.promises.rename = (from, to) => (left-- > 0 ? rename(from, to) : Promise.reject(new Error('Killed')));
      isFinished = await grade({ submissions, out })
        .then(
          () => true,
          () => false,
        )
        .finally(() => (fs.promises.rename = rename));
      const { rows, student } = await grade({ submissions, out });
      const typed = rows.map((row) =>
        student(row.name)
          .marks?.items.filter((item) => item.typed)
          .map(({ points }) => points),
      );
      assert.deepEqual(
        [typed, student('Zoë').comment],
        [[[3], undefined, undefined, [1.5, 1]], TYPED.Zoë.comment],
        `after ${writes}`,
      );
    }
    assert.ok(writes > 10);
  });
});
