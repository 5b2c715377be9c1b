import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { createTar } from 'nanotar';
import { acceptFiles } from '../../../src/grading/acceptSolver';
import { readDownload } from '../../../src/grading/intake/download';
import { uniqueIds } from '../../../src/grading/intake/ids';
import { copySolver, placeOfCopy } from '../../../src/grading/outFolder';
import { folderWith } from '../../support/folders';
import { briefs, HARNESS, readClass, SKELETON, solver, under } from './reading';
import { type Files, zipOf } from './support';

function patched(zip: Buffer, from: string, to: Buffer) {
  return Buffer.from(zip.toString('latin1').replaceAll(from, to.toString('latin1')), 'latin1');
}

describe('Reading what a learning platform exports', () => {
  const inZip = (zip: Uint8Array, name = 'download.zip') => path.join(folderWith({ [name]: zip }), name);
  const one = async (files: Files) => (await readClass(folderWith({ ...files, 'zz.c': solver('other') })))[0];

  const mixed: Files = {
    'ann.c': solver('ann'),
    'ann.pdf': 'report',
    'bob/work/mine.c': solver('bob'),
    'bob/work/gradient.c': HARNESS,
    'bob/build/old.c': solver('old'),
    'bob/copy.zip': zipOf({ 'mine.c': solver('bob') }),
    'cy.zip': zipOf({ 'cy/inner.zip': zipOf({ 'a.c': solver('cy') }), '__MACOSX/cy/._a.c': solver('junk') }),
    'di/essay.docx': 'essay',
    'ed/one.c': solver('1'),
    'ed/two.c': solver('2'),
    'j.r.doe/Debug/sol.c': solver('doe'),
    'gradient.c': HARNESS,
    'gradient.h': '',
    '.DS_Store': '',
    '__MACOSX/._ann.c': solver('junk'),
  };
  const mixedRows = ['ann: ann', 'bob: bob', 'cy: cy', 'di: missing', 'ed: ambiguous', 'j.r.doe: doe'];

  it('gives one row for each file, folder or zip, and none for clutter', async () => {
    assert.deepEqual(await briefs(folderWith(mixed)), mixedRows);
    assert.deepEqual((await readDownload(folderWith(mixed))).ignored, ['gradient.c', 'gradient.h']);
  });

  it('reads the same class from a zip, however it is wrapped', async () => {
    assert.deepEqual(await briefs(inZip(zipOf(mixed))), mixedRows);
    assert.deepEqual(await briefs(inZip(zipOf(under('COMP101/week 9/', mixed), 0))), mixedRows);
    assert.deepEqual(await briefs(folderWith({ 'all.zip': zipOf(mixed) })), mixedRows);
  });

  it('does not take the folders of a class of one for students', async () => {
    const files = { 'ann/src/sol.c': solver('ann'), 'ann/docs/notes.md': '', 'ann/gradient.c': HARNESS };
    assert.deepEqual(await briefs(folderWith(files)), ['ann: ann']);
    assert.deepEqual(await briefs(folderWith(under('submissions/', files))), ['ann: ann']);
  });

  it('groups Canvas files by student, marks the late, and undoes its renaming', async () => {
    const rows = await readClass(
      folderWith({
        'leesam_11_900_report.pdf': '',
        'leesam_11_1000_gradient_sol-1.c': solver('second', 'util.h'),
        'leesam_11_1001_util-1.h': '/* helpers */',
        'leesam_LATE_12_950_sol.zip': zipOf({ 'sol.c': solver('namesake', 'part-1.h'), 'part-1.h': '' }),
        'o_neilann_13_text.html': '<p>Sorry</p>',
      }),
    );
    assert.deepEqual(
      rows.map(({ brief, number, late }) => [brief, number, late]),
      [
        ['leesam: second', '11', false],
        ['leesam: namesake', '12', true],
        ['o_neilann: missing', '13', false],
      ],
    );
    assert.deepEqual(Object.keys(rows[0].source.files), ['gradient_sol.c', 'util.h']);
  });

  it("reads Moodle's folders and flat files, also inside a folder for each group", async () => {
    const files = {
      "Group A/Seán O'Brien_501_assignsubmission_file_/sol.c": solver('sean'),
      "Group A/Seán O'Brien_501_assignsubmission_onlinetext_/onlinetext.html": '',
      'Group B/Sam Lee_502_assignsubmission_file/work.zip': zipOf({ 'sol.c': solver('502') }),
      'Sam Lee_503_assignsubmission_file_my_sol.c': solver('503'),
    };
    assert.deepEqual(await briefs(inZip(zipOf(files))), ['Sam Lee: 502', 'Sam Lee: 503', "Seán O'Brien: sean"]);
  });

  it('keeps students apart whose names are alike', async () => {
    const files = { 'Sam.c': solver('a'), 'sam.c': solver('b'), 'Sam/x.c': solver('c'), '李.c': solver('d') };
    const rows = await readClass(
      inZip(zipOf({ ...files, 'cs_2025_01_e.c': solver('e'), 'cs_2025_02_f.c': solver('f') })),
    );
    assert.deepEqual(rows.map((row) => row.brief.at(-1)).sort(), [...'abcdef']);
    assert.equal(new Set(uniqueIds(rows.map(({ name, origins }) => ({ label: name, origin: origins[0] })))).size, 6);
  });

  it("does not take a lecturer's own numbering for Canvas's", async () => {
    const files = { 'lab_1_5001_sol.c': solver('a'), 'lab_1_5002_sol.c': solver('b') };
    assert.deepEqual(await briefs(folderWith(files)), ['lab_1_5001_sol: a', 'lab_1_5002_sol: b']);
  });

  it('gives any names ids that are distinct and safe as file names', () => {
    const label = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('con', 'NUL', '..', 'é', 'e', 'E'));
    const property = fc.property(fc.array(fc.record({ label, origin: fc.constantFrom('a', 'b') })), (students) => {
      const ids = uniqueIds(students);
      assert.equal(new Set(ids).size, students.length);
      for (const id of ids) assert.match(id, /^(?!(con|nul)$)[a-z0-9][a-z0-9-]{0,79}$/);
    });
    fc.assert(property, { seed: 6 });
  });

  it('reads names in the code pages of older zips, and the decomposed accents of macOS', async () => {
    let zip = zipOf({ 'Jos1 M2ller.c': solver('dos'), 'Ren3e Se4n.c': solver('1252'), 'Zoe\u0308.c': solver('mac') });
    zip = patched(zip, 'Jos1 M2', Buffer.from('Jos\x82 M\x81', 'latin1'));
    zip = patched(zip, 'Ren3e Se4', Buffer.from('Ren\xe9e Se\xe1', 'latin1'));
    assert.deepEqual(await briefs(inZip(zip)), ['José Müller: dos', 'Renée Seán: 1252', 'Zoë: mac']);
  });

  it('reads a file whose name on disk is not UTF-8', async function () {
    if (process.platform !== 'linux') this.skip();
    const folder = folderWith();
    fs.writeFileSync(Buffer.concat([Buffer.from(`${folder}/Jos`), Buffer.from('\x82.c', 'latin1')]), solver('dos'));
    assert.deepEqual(await briefs(folder), ['José: dos']);
  });

  it('reads backslashes as folders, and a zip in the 64-bit format', async () => {
    assert.deepEqual(await briefs(inZip(zipOf({ 'ann\\a.c': solver('a'), 'bob\\b.c': solver('b') }))), [
      'ann: a',
      'bob: b',
    ]);
    assert.deepEqual(await briefs(path.join(__dirname, '../../fixtures/grading/zip64.zip')), ['ann: a', 'bob: b']);
  });

  it('finds the solver by what it defines, in any encoding and under a wrong extension', async () => {
    const files = { 'a/main.c': '/* find_highest_point() { */ int f();', 'a/gradient.c': solver('mine') };
    assert.equal((await one(files)).brief, 'a: mine');
    assert.equal((await one({ 'a.c': Buffer.from(`\ufeff${solver('wide')}`, 'utf16le') })).brief, 'a: wide');
    const misnamed = await one({ 'a.c.txt': solver('text') });
    assert.deepEqual([misnamed.brief, misnamed.source.entry], ['a: text', 'a.c']);
    assert.match(misnamed.remarks[0], /not named as a C file/);
  });

  it('is not held up by a megabyte that a search could go over again and again', async () => {
    const filled = (unit: string) => unit.repeat(1_000_000 / unit.length);
    assert.equal((await one({ 'a.c': solver('a') + filled('\\`') })).brief, 'a: a');
    assert.equal((await one({ 'a.c': solver('a') + filled('void generate_view(') })).brief, 'a: a');
    assert.equal((await one({ 'a.js': filled('findHighestPoint():x ') })).brief, 'a: missing');
  });

  it('says why a submission has no solver', async () => {
    assert.match((await one({ 'a/x.c': solver('x'), 'a/y.c': solver('y') })).note, /Several .*: x\.c, y\.c/);
    assert.match((await one({ 'a/essay.pdf': '' })).note, /No file defines .* holds essay\.pdf/);
    assert.match((await one({ 'a.rar': 'x' })).note, /Only \.zip, \.tar and \.tar\.gz/);
    assert.match((await one({ 'a.tar.gz': 'x' })).note, /a\.tar\.gz is damaged/);
    assert.equal((await one({ 'a.ts': 'export function findHighestPoint() {}' })).status, 'script-not-allowed');
  });

  it('chooses among several solvers by the skeleton and the handout’s file name, and says so', async () => {
    const skeleton = await one({ 'a/gradient_sol.c': `// Ann\n${SKELETON}`, 'a/mine.c': solver('mine') });
    assert.deepEqual(
      [skeleton.brief, skeleton.remarks],
      ['a: mine', ['mine.c was graded, and not the unchanged skeleton in gradient_sol.c.']],
    );
    const named = await one({ 'a/Gradient_sol.c': solver('named'), 'a/before.c': solver('old') });
    assert.equal(named.brief, 'a: named');
    assert.match(named.remarks[0], /handout’s file name.*also a solver in before\.c/);
    assert.equal(
      (await one({ 'a/gradient_sol.c': solver('1'), 'a/old/gradient_sol.c': solver('2') })).status,
      'ambiguous',
    );
    assert.equal((await one({ 'a/gradient_sol.c': SKELETON, 'a/sol.txt': solver('text') })).brief, 'a: text');
    assert.equal(
      (await one({ 'a/gradient_sol.c': SKELETON, 'a/gradient.c': HARNESS + solver('pasted') })).brief,
      'a: pasted',
    );
  });

  it('reads .tar.gz, and refuses one that unpacks past the limit', async () => {
    const tar = createTar([
      { name: 'work/sol.c', data: solver('a', 'u.h') },
      { name: 'work/u.h', data: '' },
    ]);
    for (const files of [{ 'a.tar.gz': gzipSync(tar) }, { 'a.tgz': gzipSync(tar) }, { 'a.tar': tar }] as Files[]) {
      const { brief, source } = await one(files);
      assert.deepEqual([brief, Object.keys(source.files)], ['a: a', ['sol.c', 'u.h']]);
    }
    const large = Buffer.concat(Array(101).fill(gzipSync(new Uint8Array(2 ** 20))));
    assert.match((await one({ 'a.tar.gz': large })).note, /more than the limit of 100 MB/);
  });

  it('reads a zip with zeros after its end', async () => {
    assert.equal(
      (await one({ 'a.zip': Buffer.concat([zipOf({ 's.c': solver('a') }), Buffer.alloc(900)]) })).brief,
      'a: a',
    );
  });

  it("takes the other .c files that a solver needs, but never another student's", async () => {
    const needy = (mark: string) => `int twice(int n);\n${solver(mark).replace('{0, 0}', '{twice(1), 0}')}`;
    const helper = 'int twice(int n) { return 2 * n; }';
    const rows = await readClass(
      folderWith({ 'ann_11_1_sol.c': needy('a'), 'ann_11_2_help.c': helper, 'bob_12_3_sol.c': needy('b') }),
    );
    assert.deepEqual(
      rows.map(({ source }) => source.linked),
      [['help.c'], undefined],
    );
    assert.equal((await one({ 'a.c': needy('a'), 'b.c': helper })).source.linked, undefined);
    const uploaded: any = await acceptFiles({ 'src/sol.c': needy('a'), 'src/help.c': helper }, { viewSize: 11 });
    assert.deepEqual([uploaded.source.entry, uploaded.source.linked], ['sol.c', ['help.c']]);
  });

  it("keeps a student's gradient.h, unless it changes the size of the view", async () => {
    const header = (size: number) => `// #define VIEW_SIZE 3\n#define VIEW_SIZE ${size} // side\n`;
    const kept = await one({ 'a/sol.c': solver('a'), 'a/gradient.h': header(11) });
    assert.deepEqual([Object.keys(kept.source.files), kept.remarks], [['sol.c', 'gradient.h'], []]);
    const dropped = await one({ 'a/sol.c': solver('a'), 'a/Gradient.h': header(201) });
    assert.deepEqual(Object.keys(dropped.source.files), ['sol.c']);
    assert.match(dropped.remarks[0], /another VIEW_SIZE/);
  });

  it('knows a header of another size in every form that the compiler would refuse', async () => {
    const headers = [
      '#define VIEW_RADIUS 7\n#define VIEW_SIZE (2 * VIEW_RADIUS + 1)\n',
      '#ifndef VIEW_SIZE\n#define VIEW_SIZE 15\n#endif\n',
    ];
    for (const header of headers) {
      const { source } = await one({ 'a/sol.c': solver('a'), 'a/gradient.h': header });
      assert.deepEqual(Object.keys(source.files), ['sol.c']);
    }
  });

  it("lets an include reach the student's own files and nobody else's", async () => {
    const other = path.join(folderWith({ 'outside.h': '' }), 'outside.h');
    const includes = ['../include/own.h', '../../b/theirs.h', '../../zz.c', other].map(
      (name) => `#include "${name}"\n`,
    );
    const { source } = await one({
      'a/src/sol.c': includes.join('') + solver('a'),
      'a/include/own.h': '',
      'b/theirs.h': '',
    });
    assert.deepEqual(Object.keys(source.files), ['sol.c', '../include/own.h']);
    const out = folderWith();
    await copySolver(out, 'a', source);
    assert.equal(placeOfCopy(source, source.entry), 'src/sol.c');
    assert.ok(fs.existsSync(path.join(out, 'solvers/a/include/own.h')));
  });

  it('follows no link, on disk or in a zip', async function () {
    if (process.platform === 'win32') this.skip();
    const link = zipSync({ 'sol.c': [Buffer.from('../b/sol.c'), { os: 3, attrs: 0o120777 * 0x10000 }] });
    const folder = folderWith({ 'a/notes.md': '', 'b/sol.c': solver('b', 'linked.h'), 'c.zip': link, 'a/own.h': '' });
    fs.symlinkSync('../b/sol.c', path.join(folder, 'a/sol.c'));
    fs.symlinkSync('../a/own.h', path.join(folder, 'b/linked.h'));
    fs.symlinkSync('.', path.join(folder, 'd'));
    const rows = await readClass(folder);
    assert.deepEqual(
      rows.map((row) => row.brief),
      ['a: unreadable', 'b: b', 'c: unreadable', 'd: unreadable'],
    );
    assert.match(rows[2].note, /c\.zip\/sol\.c is a link/);
    assert.deepEqual(Object.keys(rows[1].source.files), ['sol.c']);
  });

  it('keeps a name that climbs out of its zip inside the results', async () => {
    const { source } = await one({ 'a.zip': zipOf({ '../../../C:/up?.c': solver('a') }) });
    const out = folderWith();
    await copySolver(out, 'a', source);
    const written = fs.readdirSync(out, { recursive: true }).map((name) => String(name).replaceAll('\\', '/'));
    assert.deepEqual(written, ['solvers', 'solvers/a', 'solvers/a/up_.c']);
  });

  it('names the limit or the damage that makes a zip unreadable', async () => {
    const noteOn = async (zip: Uint8Array) => {
      const row = await one({ 'a.zip': zip });
      assert.equal(row.status, 'unreadable');
      return row.note;
    };
    const withField = (zip: Buffer, offset: number, value: number) => {
      zip.writeUInt32LE(value, zip.indexOf('PK\x01\x02') + offset);
      return zip;
    };
    const sound = () => zipOf({ 'sol.c': solver('a') + ' '.repeat(5000) });
    assert.match(await noteOn(Buffer.alloc(0)), /a\.zip is damaged, or is not a zip/);
    assert.match(await noteOn(sound().subarray(0, 90)), /a\.zip is damaged/);
    assert.match(await noteOn(patched(zipOf({ 'sol.c': solver('a') }, 0), '{0, 0}', Buffer.from('{1, 0}'))), /damaged/);
    assert.match(await noteOn(withField(sound(), 24, 10)), /sol\.c in a\.zip is damaged/);
    assert.match(await noteOn(withField(sound(), 24, 2 ** 31)), /larger than 1 MB/);
    assert.match(await noteOn(withField(sound(), 8, 0x80001)), /password/);
    assert.match(await noteOn(withField(zipOf({ 'in.zip': sound() }), 24, 2 ** 31)), /limit of 100 MB/);
    assert.match(
      await noteOn([1, 2, 3, 4].reduce((zip) => zipOf({ 'in.zip': zip }), sound())),
      /inside 4 other archives/,
    );
    const many = Object.fromEntries(Array.from({ length: 5100 }, (_, index) => [`${index}.o`, '']));
    assert.match(await noteOn(zipOf(many, 0)), /first 5,000 files/);
  });

  it('gives a row whichever bytes of a zip are damaged', async () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(damage, async (changes) => {
      const zip = zipOf({ 'dir/sol.c': solver('a') });
      for (const [place, byte] of changes) zip[place % zip.length] = byte;
      const row = await one({ 'a.zip': zip });
      assert.match(row.brief, /^a: (a|unreadable|missing)$/);
      assert.doesNotMatch(row.note ?? '', /ERR_/);
    });
    await fc.assert(property, { seed: 6, numRuns: 60 });
  });

  it('refuses what is not a class, and says why', async () => {
    await assert.rejects(readDownload(path.join(folderWith(), 'none')), /There is no folder or zip file/);
    await assert.rejects(readDownload(folderWith({ '.DS_Store': '' })), /holds no submissions/);
    await assert.rejects(readDownload(inZip(Buffer.from('text'), 'sol.c')), /neither a folder nor a zip/);
    await assert.rejects(readDownload(inZip(Buffer.from('text'))), /download\.zip is damaged/);
  });
});
