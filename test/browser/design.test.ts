import assert from 'node:assert/strict';
import { COURSE_ASSIGNMENT } from '../../src/assignment/assignment';
import { withProfile } from '../../src/assignment/profiles';
import type { DesignPage } from '../../src/protocol/messages';
import { engine } from '../support/engine';
import { usePanel } from './support/panel';

async function designOf(profile: string): Promise<DesignPage> {
  const previews = await engine.survey(withProfile(COURSE_ASSIGNMENT, profile), [26, 27]);
  return { kind: 'design', title: 'The Mountain', profile, previews, problems: [] };
}

describe('The design page', () => {
  const openPanel = usePanel();

  it('previews each seed, and follows a change of terrain', async () => {
    const panel = await openPanel({ width: 400 });
    const preview = panel.page.getByRole('img', { name: /^Landscape of seed 27/ });
    const difficulty = panel.page.getByRole('region', { name: 'Difficulty' });
    await panel.post({ type: 'page', page: await designOf('course') });
    assert.match(await preview.getAttribute('aria-label'), /170 rows by 117 columns; peak at row 82, column 114/);
    const [picture, figures] = [await preview.screenshot(), await difficulty.innerText()];
    assert.match(figures, /Local peaks\s+[\d.]+[^]*Flat share\s+[\d.]+%/);
    await panel.post({ type: 'page', page: await designOf('alpine') });
    assert.ok(!picture.equals(await preview.screenshot()));
    assert.notEqual(await difficulty.innerText(), figures);
  });

  it('lists mistakes as text, over the last good previews', async () => {
    const panel = await openPanel();
    const problems = [{ line: 4, message: 'There is no step "<hils>".' }];
    await panel.post({ type: 'page', page: { ...(await designOf('course')), problems } });
    const list = panel.page.getByRole('list', { name: 'Problems in the file' });
    assert.equal(await list.innerText(), 'Line 4: There is no step "<hils>".');
    assert.equal(await panel.page.getByRole('img', { name: /^Landscape/ }).count(), 2);
    assert.ok(await panel.page.getByText('From the last text without errors').isVisible());
  });
});
