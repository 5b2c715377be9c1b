import assert from 'node:assert/strict';
import { formatCount, formatDecimal } from '../../src/numberText';
import {
  checklistPage,
  classPage,
  crossCheckPage,
  evaluationPage,
  huntPage,
  reportOf,
  showing,
  terrainsPage,
} from './support/pages';
import { usePanel } from './support/panel';

describe('The panel’s other pages', () => {
  const openPanel = usePanel();
  const show = async (page) => {
    const panel = await openPanel();
    await panel.post(...showing(page));
    return panel;
  };

  it('groups a hunt’s failures, pins the shortest, and maps the blind spots', async () => {
    const page = await huntPage('climber.c', 2000);
    const { summary, groups, blindSpots } = page.hunt;
    const panel = await show(page);
    assert.ok((await panel.textOf('Score')).includes(formatCount(2000 - summary.found)));
    const { seed } = groups[0].finding.example;
    assert.deepEqual(await panel.click(`Pin seed ${seed}`), { type: 'setPinned', seed, pinned: true });

    const spots = panel.page.getByRole('img', { name: /^Map of failures/ }).locator('.spot');
    const drawn = await spots.evaluateAll((all) => all.map((spot) => spot.matches('.failing')));
    assert.deepEqual(
      drawn,
      blindSpots.failures.map((count) => count > 0),
    );
    await spots.last().hover();
    await panel.settle();
    const readout = `${blindSpots.failures.at(-1)} of ${blindSpots.runs.at(-1)} seeds failed here`;
    assert.ok((await panel.textOf('Blind spots')).includes(readout));
  });

  it('says so where a hunt finds nothing', async () => {
    const panel = await show(await huntPage('strider.c', 100));
    assert.match(await panel.textOf('Score'), /No failures/);
    assert.deepEqual(await panel.click('Hunt again'), { type: 'hunt' });
  });

  it('gives a row for each terrain, which leads to its seeds', async () => {
    const page = await terrainsPage('climber.c');
    const panel = await show(page);
    assert.deepEqual(
      (await panel.rowsOf('Terrains')).map(([profile, , mean]) => [profile, mean]),
      page.rows.map(({ profile, summary }) => [profile, formatDecimal(summary.mean)]),
    );
    assert.deepEqual(await panel.click('Evaluate on hills'), { type: 'openProfile', profile: 'hills' });
    const { seed, call } = page.rows[0].mainCause.example;
    assert.deepEqual(await panel.click(`Replay seed ${seed} on course`), {
      type: 'openReplay',
      seed,
      call,
      profile: 'course',
    });
  });

  it('leads back from a terrain’s seeds to the table', async () => {
    const panel = await show(evaluationPage(await reportOf('climber.c'), { terrains: [] }));
    assert.deepEqual(await panel.click('Back to all terrains'), { type: 'backToTerrains' });
  });

  it('lists the seeds on which two compilers differ, and replays either side', async () => {
    const panel = await show(await crossCheckPage('climber.c', 'sweep.c'));
    assert.match(await panel.textOf('Verdict'), /100 seeds differ/);
    const [own, bundled] = [
      await panel.click(/^Your compiler\. Seed 27:/),
      await panel.click(/^Bundled compiler\. Seed 27:/),
    ];
    assert.deepEqual([own.seed, own.compiler, bundled.seed, bundled.compiler], [27, 'system', 27, undefined]);
  });

  it('says that the compilers agree only where both ran', async () => {
    const panel = await show(await crossCheckPage('climber.c', 'climber.c'));
    assert.match(await panel.textOf('Verdict'), /The compilers agree/);
    await panel.post(...showing(await crossCheckPage('climber.c', 'peeks.c')));
    assert.match(await panel.textOf('Verdict'), /Your compiler could not run the solver/);
  });

  it('shows each item of the checklist with its evidence, and guesses no points', async () => {
    const page = await checklistPage('climber.c');
    const panel = await show(page);
    assert.ok((await panel.textOf('Score')).includes(`${page.marks.awarded} of 35`));
    const items = await panel.textOf('Item by item');
    for (const { evidence } of page.marks.items) assert.ok(items.includes(evidence), evidence);
    assert.match(items, /Performance up to 15/);
  });

  it('ranks a class, drops nobody, finds a student and opens them', async () => {
    const panel = await show(await classPage());
    assert.match(
      await panel.textOf('Results'),
      /Student É.*Student B.*Read this one\..*<b>Student A<\/b>.*No solver\./,
    );
    await panel.page.getByRole('searchbox').fill('e, WHOSE');
    await panel.settle();
    assert.equal((await panel.rowsOf('Students')).length, 1);
    assert.deepEqual(await panel.click(/^Student É/), { type: 'openStudent', id: 'e' });
    assert.deepEqual(await panel.click(/^Feedback for Student É/), { type: 'openFeedback', id: 'e' });
    assert.deepEqual(await panel.click('Grades'), { type: 'openGradingFile', file: 'grades' });
  });
});
