import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { twoDecimals } from '../../../src/numberText';
import { folderWith } from '../../support/folders';
import { assignmentWith, grade, type Graded, keyFile } from './graded';
import { sample, zipOf } from './support';
import { NAMES, SAMPLES, TEST_CLASS } from './testClass';

const KEY = '5ec2e75ec2e75ec2e75ec2e75ec2e700';

describe('Grading a class with every kind of submission', () => {
  let out: string;
  let graded: Graded;
  const row = (name: string) => graded.rows.find((other) => other.name === name)!;

  before(async function () {
    this.timeout(600_000);
    const submissions = path.join(folderWith({ 'class.zip': zipOf(TEST_CLASS) }), 'class.zip');
    out = folderWith(keyFile(KEY));
    graded = await grade({ submissions, out, assignment: assignmentWith({}, 10), aliases: true });
  });

  it('gives every student one row, with the right status', () => {
    const ran = [...SAMPLES.filter((name) => name !== 'peeks'), NAMES.accents, `'${NAMES.formula}`, 'canvas'];
    const faulty = ['asserts', 'exits', 'floods', 'hoards', 'null', 'recurses'];
    assert.deepEqual(Object.fromEntries(graded.rows.map(({ name, status }) => [name, status])), {
      ...Object.fromEntries([...ran, ...faulty].map((name) => [name, 'graded'])),
      [NAMES.markup]: 'did-not-run',
      peeks: 'did-not-run',
      typo: 'did-not-run',
      ambiguous: 'ambiguous',
      damaged: 'unreadable',
      empty: 'missing',
      script: 'script-not-allowed',
    });
    assert.equal(graded.rows.length, 28);
    assert.deepEqual(graded.report.ignored.sort(), ['essay.pdf', 'gradient.c']);
    for (const { status, note } of graded.rows) assert.ok(status === 'graded' || note.length > 20);
    assert.deepEqual([row('canvas').number, row('canvas').late], ['77', 'late']);
  });

  it("gives each sample solver the course's mean and its findings", () => {
    const expected = JSON.parse(sample('expected.json'));
    for (const name of SAMPLES) {
      const { scores, findings } = expected[`${name}.c`];
      const total = scores?.['linux-gcc'].reduce((sum: number, score: number) => sum + score);
      if (scores) assert.equal(row(name).course_mean, twoDecimals(total / 100), name);
      for (const { code } of findings) assert.ok(row(name).findings.split(' ').includes(code), `${name}: ${code}`);
    }
    assert.deepEqual([row('climber').course_mean, row('climber').course_found], ['8877.51', '59']);
  });

  it('names the fault of each broken solver, and gives it nothing for the peak or its performance', () => {
    const faults = {
      asserts: 'assertion-failed',
      exits: 'exit-called',
      floods: 'infinite-loop',
      hoards: 'out-of-memory',
      null: 'null-pointer',
      peeks: 'harness-global',
      recurses: 'stack-overflow',
      spins: 'infinite-loop',
      typo: 'compile-error',
    };
    for (const [name, code] of Object.entries(faults)) {
      const { findings, finds_peak, performance } = row(name);
      assert.deepEqual([name, findings.split(' ')[0], finds_peak, performance], [name, code, '0', '0']);
    }
  });

  it('gives the same solver the same competition, however it was handed in', () => {
    const twins = { strider: NAMES.accents, climber: NAMES.formula, restarts: 'canvas' };
    for (const [a, b] of Object.entries(twins).map((pair) => pair.map(graded.student))) {
      assert.equal(a.competition?.seeds, 10);
      assert.deepEqual([b.competition, b.course, b.rank], [a.competition, a.course, a.rank]);
    }
  });

  it('ranks by failures first, and only those that ran', () => {
    const ranked = graded.students.filter(({ rank }) => rank).sort((a, b) => a.rank! - b.rank!);
    const found = ranked.map(({ competition }) => competition!.found);
    assert.deepEqual(
      found,
      found.toSorted((a, b) => b - a),
    );
    assert.equal(ranked.length, 21);
    assert.equal(row('strider').rank, '1');
    assert.equal(row('spins').competition_failures_percent, '100.00');
  });

  it('adds up the marks, and flags only what a marker must know', () => {
    const points = (name: string) => [row(name).points_awarded, row(name).points_undecided];
    assert.deepEqual(points('strider'), ['32', '0']);
    assert.deepEqual(points('climber'), ['22', '0']);
    assert.deepEqual(points('sweep'), ['18', '0']);
    assert.deepEqual(points('peeks'), ['0', '16']);
    const flagged = (pattern: RegExp) =>
      graded.students.filter(({ marks }) => pattern.test(marks?.flags.join() ?? '')).map(({ name }) => name);
    assert.deepEqual(
      flagged(/The same code as/).sort(),
      [NAMES.formula, NAMES.accents, 'canvas', 'climber', 'restarts', 'strider'].sort(),
    );
    assert.deepEqual(flagged(/The competition was cut short/), ['floods', 'spins']);
    assert.deepEqual(flagged(/Far better|another score/), []);
    for (const name of ['sweep', 'swapped', 'chatty']) assert.equal(row(name).flags, '', name);
  });

  it('writes a report, and a feedback page for each student with pictures of failed seeds', () => {
    assert.deepEqual(JSON.parse(graded.read('report.json')).students, JSON.parse(JSON.stringify(graded.students)));
    const pages = graded.students.map(({ id }) => `${id}.html`);
    assert.deepEqual(fs.readdirSync(path.join(out, 'feedback')).sort(), pages.sort());
    assert.match(graded.read('feedback', 'climber.html'), /Stopped on a plateau[^]*<img src="data:image\/png/);
    assert.doesNotMatch(graded.read('feedback', 'strider.html'), /<img/);
  });

  it('keeps the key in its own file and nowhere else', () => {
    const files = (fs.readdirSync(out, { recursive: true }) as string[]).filter((name) =>
      fs.statSync(path.join(out, name)).isFile(),
    );
    const withKey = files.filter((name) => (name + graded.read(name)).includes(KEY.slice(0, 12)));
    assert.deepEqual(withKey, ['secret-key.json']);
  });

  it('puts aliases on the leaderboard, and no names, marks or source', () => {
    const page = graded.read('leaderboard.html');
    for (const { alias } of graded.students) assert.ok(page.includes(`>${alias}<`));
    assert.doesNotMatch(page, /strider|Éabha|SUM|onerror|find_highest_point|points|8,?877/);
  });
});
