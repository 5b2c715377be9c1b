import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Replay } from '../evaluation/report';
import { packageFile } from '../paths';

export interface PictureRequest {
  replay: Replay;
  width: number;
}

/** Draws runs as PNGs on a thread of its own, since each picture would hold up the editor noticeably. */
export class PictureWorker {
  private worker?: Worker;
  private latest: Promise<unknown> = Promise.resolve();

  /** One at a time, so that a picture which takes the thread down spoils no other. */
  draw(request: PictureRequest, signal?: AbortSignal): Promise<Uint8Array> {
    const picture = this.latest.then(() => this.drawNow(request, signal));
    this.latest = picture.catch(() => this.dispose());
    return picture;
  }

  async dispose(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private async drawNow(request: PictureRequest, signal?: AbortSignal): Promise<Uint8Array> {
    signal?.throwIfAborted();
    this.worker ??= new Worker(packageFile('dist', 'picture-worker.js'), { execArgv: [] });
    this.worker.postMessage(request);
    const [png] = await once(this.worker, 'message');
    return png;
  }
}
