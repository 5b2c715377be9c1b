import assert from 'node:assert/strict';
import { IDLE, usePanel } from './support/panel';

describe('The panel', () => {
  const openPanel = usePanel();

  it('asks for its state when it loads, and says why a request failed', async () => {
    const panel = await openPanel();
    assert.deepEqual(await panel.sent(), [{ type: 'ready' }]);
    await panel.post({ type: 'status', status: { ...IDLE, error: 'No solver is open.' } });
    assert.equal(await panel.page.getByRole('alert').innerText(), 'No solver is open.');
  });
});
