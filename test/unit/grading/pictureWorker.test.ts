import assert from 'node:assert/strict';
import { PictureWorker } from '../../../src/grading/pictureWorker';
import { drawRunPng } from '../../../src/picture/runPicture';
import { engine, fixture, requestFor } from '../../support/engine';

describe('The picture worker', () => {
  it('gives each request its own picture, also after one that fails', async () => {
    const request = requestFor(await fixture('climber.c'));
    const [first, second] = await Promise.all([26, 27].map((seed) => engine.replay(request, seed)));
    const worker = new PictureWorker();
    try {
      const requests = [
        { replay: first, width: 200 },
        { replay: first, width: 0 },
        { replay: second, width: 240 },
      ];
      const [before, failed, after] = requests.map((each) => worker.draw(each));
      await assert.rejects(failed, /width/);
      assert.deepEqual([await before, await after], [drawRunPng(first, 200), drawRunPng(second, 240)]);
    } finally {
      await worker.dispose();
    }
  });
});
