import assert from 'node:assert/strict';
import { engine, fixture, requestFor } from '../support/engine';
import { evaluationPage, reportOf, showing, statusOf } from './support/pages';
import { usePanel } from './support/panel';

describe('The panel', () => {
  const openPanel = usePanel();
  const climberPage = async () => evaluationPage(await reportOf('climber.c'));
  const replayOf27 = async () => {
    const replay = await engine.replay(requestFor(await fixture('climber.c'), { unchecked: true }), 27);
    return { type: 'replay', open: { replay } } as const;
  };

  it('asks for its state when it loads, and says why a request failed', async () => {
    const panel = await openPanel();
    assert.deepEqual(await panel.sent(), [{ type: 'ready' }]);
    await panel.post(statusOf({ error: 'No solver is open.' }));
    assert.equal(await panel.page.getByRole('alert').innerText(), 'No solver is open.');
    assert.deepEqual(await panel.click('Dismiss'), { type: 'dismissError' });
  });

  it('offers to evaluate while it is empty, and to cancel while that runs', async () => {
    const panel = await openPanel();
    await panel.post(...showing({ kind: 'empty' }));
    assert.deepEqual(await panel.click('Evaluate'), { type: 'evaluate' });
    await panel.post(statusOf({ busy: { label: 'Evaluating climber.c' } }));
    assert.deepEqual(await panel.click('Cancel'), { type: 'cancel' });
  });

  it('covers the page with a replay, and returns to the same seed on Escape', async () => {
    const panel = await openPanel();
    await panel.post(...showing(await climberPage()));
    await panel.click(/^Seed 27:/);
    await panel.post(await replayOf27());
    assert.equal(await panel.page.getByRole('heading', { level: 1 }).innerText(), 'Seed 27');

    await panel.page.keyboard.press('Escape');
    assert.equal((await panel.sent('closeReplay')).length, 1);
    await panel.post({ type: 'replay' });
    assert.match(await panel.page.locator(':focus').getAttribute('aria-label'), /^Seed 27:/);
  });

  it('comes back where it was scrolled to, even under a replay, and starts another solver at the top', async () => {
    const panel = await openPanel({ height: 500 });
    const layer = panel.page.locator('.layer');
    await panel.post(...showing(await climberPage()));
    await layer.evaluate((element) => element.scrollTo(0, 400));
    await panel.settle();
    await panel.reload();
    await panel.post(await replayOf27(), ...showing(await climberPage()));
    await panel.post({ type: 'replay' });
    assert.equal(await layer.evaluate((element) => element.scrollTop), 400);
    await panel.post(...showing(evaluationPage(await reportOf('strider.c'))));
    assert.equal(await layer.evaluate((element) => element.scrollTop), 0);
  });
});
