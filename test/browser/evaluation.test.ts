import assert from 'node:assert/strict';
import { withProfile } from '../../src/assignment/profiles';
import { COURSE_ASSIGNMENT } from '../../src/assignment/assignment';
import { seedRange } from '../../src/assignment/seeds';
import { formatDecimal } from '../../src/numberText';
import { evaluate } from '../support/engine';
import { isWhollyVisible } from './support/checks';
import { evaluationPage, reportOf, showing, standingOf, statusOf } from './support/pages';
import { usePanel } from './support/panel';

describe('The evaluation page', () => {
  const openPanel = usePanel();
  const show = async (page, status?) => {
    const panel = await openPanel();
    await panel.post(...showing(page, status));
    return panel;
  };
  const showClimber = async (status?) => show(evaluationPage(await reportOf('climber.c')), status);

  it('shows the course’s score, and how much of it is penalty', async () => {
    const score = await (await showClimber()).textOf('Score');
    assert.match(score, /8,877\.51/);
    assert.match(score, /59 of 100/);
    assert.match(score, /99\.9% of the mean is failure penalty/);
  });

  it('gives the competition’s three scores on its profile', async () => {
    const report = await reportOf('climber.c', {
      assignment: withProfile(COURSE_ASSIGNMENT, 'competition'),
      seeds: seedRange(0, 100),
    });
    const score = await (await show(evaluationPage(report))).textOf('Score');
    assert.ok(score.includes(formatDecimal(report.summary.meanFound)), score);
    assert.ok(score.includes(`${100 - report.summary.found}%`), score);
  });

  it('has the reason and its hint on the first screen, and no Changes where no seed has changed', async () => {
    const report = await reportOf('climber.c');
    const panel = await show(evaluationPage(report, { standing: standingOf(report, report) }));
    await panel.resize(510, 420);
    assert.ok(await isWhollyVisible(panel.page.getByText(report.findings[0].hint)));
    assert.equal(await panel.page.getByRole('region', { name: 'Changes' }).count(), 0);
  });

  it('shows a fault with its values, its related lines and what it led to, and offers to debug it', async () => {
    const report = await reportOf('climber.c');
    const [symptom] = report.findings;
    const example = { seed: 3, call: 2, stack: [], values: [{ name: 'n', value: '<30>' }] };
    const related = [{ file: 'climber.c', line: 7, note: 'The same mistake' }];
    const fault = { ...symptom, title: 'A fault', message: 'It broke.', example, related, symptoms: [symptom] };
    const panel = await show(evaluationPage({ ...report, findings: [fault] }));
    assert.match(
      await panel.textOf('Findings'),
      /It broke\. n = <30> .*The same mistake: line 7 It made 41 seeds fail: Stopped on a plateau/,
    );
    assert.equal((await panel.click('line 7')).place.line, 7);
    assert.deepEqual(await panel.click('Debug'), { type: 'debugSeed', seed: 3, call: 2, finding: fault });
    await panel.page.getByText('It made 41 seeds fail').click();
    const { seed, call } = symptom.example;
    assert.deepEqual(await panel.click(`Replay seed ${seed} at call ${call}`), { type: 'openReplay', seed, call });
  });

  it('opens a seed from the grid, by click or by keys', async () => {
    const panel = await showClimber();
    const message = await panel.click(/^Seed 27: wrong peak after \d+ calls, score 19,890$/);
    assert.deepEqual(message, { type: 'openReplay', seed: 27 });
    for (const key of ['ArrowRight', 'ArrowRight', 'Enter']) {
      await panel.page.keyboard.press(key);
      await panel.settle();
    }
    assert.deepEqual(await panel.lastSent(), { type: 'openReplay', seed: 29 });
    assert.equal(await panel.page.locator('.seed-grid [tabindex="0"]').count(), 1);
  });

  it('lists failures first, sorts by any column, and keeps the order over a reload', async () => {
    const report = await reportOf('climber.c');
    const panel = await showClimber();
    const results = (await panel.rowsOf('All seeds')).map(([, result]) => result === 'Found');
    assert.deepEqual(results, [...Array(41).fill(false), ...Array(59).fill(true)]);

    await panel.click('Seed');
    await panel.click('Seed');
    await panel.reload();
    await panel.post(...showing(evaluationPage(report)));
    const seeds = (await panel.rowsOf('All seeds')).map(([seed]) => Number(seed));
    assert.deepEqual(seeds, seedRange(0, 100).reverse());
  });

  it('counts every seed once in the histogram', async () => {
    const bars = (await showClimber()).page.getByRole('list', { name: 'Histogram of calls' }).getByRole('listitem');
    const counts = await bars.evaluateAll((all) => all.map((bar) => Number(/(\d+) seeds?$/.exec(bar.ariaLabel)[1])));
    assert.equal(counts.pop(), 41);
    assert.equal(
      counts.reduce((sum, count) => sum + count),
      59,
    );
  });

  it('leads from a finding to its call, its line and its explanation', async () => {
    const [{ example, file, line, column, code }] = (await reportOf('climber.c')).findings;
    const panel = await showClimber();
    const { seed, call } = example;
    assert.deepEqual(await panel.click(`Replay seed ${seed} at call ${call}`), { type: 'openReplay', seed, call });
    await panel.button(`${file}:${line}`).first().click();
    assert.deepEqual(await panel.lastSent(), { type: 'revealSource', place: { file, line, column } });
    assert.deepEqual(await panel.click(`Explain ${code}`), { type: 'explainFinding', code });
  });

  it('marks the page and its findings as outdated, until the code is as it was', async () => {
    const panel = await showClimber({ outdated: 'code' });
    const notice = panel.page.getByText('Outdated: the code has changed.');
    const outdated = panel.page.getByRole('heading', { name: /outdated/ });
    assert.ok((await notice.isVisible()) && (await outdated.first().isVisible()));
    await panel.post(statusOf({}));
    assert.equal((await notice.count()) + (await outdated.count()), 0);
  });

  it('shows progress without moving the page, and cancels', async () => {
    const panel = await showClimber();
    const place = await panel.button(/^Seed 27:/).boundingBox();
    const progress = { phase: 'running', done: 25_000, failed: 3, total: 100_000 } as const;
    await panel.post(statusOf({ busy: { label: 'Hunting', progress } }));
    assert.equal(await panel.page.getByRole('progressbar').getAttribute('aria-valuenow'), '25');
    assert.deepEqual(await panel.button(/^Seed 27:/).boundingBox(), place);
    assert.deepEqual(await panel.click('Cancel'), { type: 'cancel' });
  });

  it('switches evaluation on save, and pins seeds apart from the score', async () => {
    const report = await reportOf('climber.c');
    const panel = await show(evaluationPage(report, { pinned: [report.runs[27]] }), { pinnedSeeds: [27] });
    await panel.page.getByRole('switch', { name: 'Evaluate on save', checked: false }).click();
    assert.deepEqual(await panel.lastSent(), { type: 'setEvaluateOnSave', on: true });
    assert.deepEqual(
      (await panel.rowsOf('Pinned seeds')).map(([seed]) => seed),
      ['27'],
    );
    await panel.button('Pin seed 27').first().click();
    assert.deepEqual(await panel.lastSent(), { type: 'setPinned', seed: 27, pinned: false });
    assert.deepEqual(await panel.click('Pin seed 26'), { type: 'setPinned', seed: 26, pinned: true });
  });

  it('compares with the previous and the best run', async () => {
    const history = await Promise.all(['strider.c', 'climber.c', 'restarts.c'].map((name) => reportOf(name)));
    const panel = await show(evaluationPage(history[2], { standing: standingOf(...history) }));
    assert.match(await panel.textOf('Changes'), /better than the previous run \(8,877\.51\)/);
    await panel.page.getByRole('group', { name: 'Fixed' }).getByRole('button', { name: 'Open seed 2' }).click();
    assert.deepEqual(await panel.lastSent(), { type: 'openReplay', seed: 2, against: 'previous' });
    const fixed = history[2].runs.filter(
      (run) => run.outcome === 'found' && history[1].runs[run.seed].outcome !== 'found',
    );
    await panel.click(`${fixed.length} fixed`);
    assert.deepEqual(
      (await panel.rowsOf('Seeds fixed')).map(([seed]) => Number(seed)),
      fixed.map(({ seed }) => seed),
    );
    const bothPaths = await panel.click('Compare seed 27: both paths');
    assert.deepEqual(bothPaths, { type: 'openReplay', seed: 27, against: 'previous' });

    await panel.click('Best');
    assert.match(await panel.textOf('Changes'), /worse than the best earlier run/);
    assert.deepEqual(await panel.click('Show diff'), { type: 'showDiff', against: 'best' });
    const means = history.map(({ summary }) => formatDecimal(summary.mean)).join('; ');
    assert.ok(await panel.page.getByRole('img', { name: `The mean, oldest first: ${means}` }).isVisible());
  });

  it('ranks the solver among the par scores', async () => {
    const par = [
      { name: 'Slow', summary: (await reportOf('climber.c')).summary },
      { name: 'Quick', summary: (await reportOf('strider.c')).summary },
    ];
    const panel = await show(evaluationPage(await reportOf('restarts.c'), { par }));
    assert.deepEqual(
      (await panel.rowsOf('Par scores')).map(([name]) => name),
      ['Quick', 'Your solver', 'Slow'],
    );
    assert.match(await panel.textOf('Par scores'), /Lower is better.*← better worse →/);
    assert.match(await panel.textOf('Score'), /lower is better/);
  });

  it('shows a compile error in place of a score, with the user’s text as text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const report = await evaluate(`#include "gradient.h"\n#error ${markup}\npath_point find_highest_point() {}`);
    const panel = await show(evaluationPage(report));
    assert.match(await panel.textOf('Verdict'), /No score yet/);
    assert.ok((await panel.textOf('Findings')).includes(markup));
    assert.equal(await panel.page.locator('img, .seed-grid').count(), 0);
  });

  it('says why seeds were skipped, and gives no mean', async () => {
    const report = await reportOf('spins.c');
    const panel = await show(evaluationPage(report));
    assert.equal(await panel.page.getByRole('note').innerText(), report.skipReason);
    assert.doesNotMatch(await panel.textOf('Score'), /\d\.\d\d/);
    assert.ok(await panel.button('Seed 99: skipped').isVisible());
  });

  it('draws only the visible part of 20,000 seeds, and reaches the last', async () => {
    const panel = await show(
      evaluationPage(await reportOf('climber.c', { seeds: seedRange(0, 20_000), scoresOnly: true })),
    );
    assert.ok((await panel.page.locator('*').count()) < 6000);
    await panel.button(/^Seed 0:/).press('End');
    await panel.settle();
    await panel.page.keyboard.press('Enter');
    assert.deepEqual(await panel.lastSent(), { type: 'openReplay', seed: 19_999 });

    await panel.click('Seed');
    await panel.page.locator('.table-box.scrolls').evaluate((box) => box.scrollTo(0, box.scrollHeight));
    await panel.settle();
    assert.equal((await panel.rowsOf('All seeds')).at(-1)[0], '19999');
  });
});
