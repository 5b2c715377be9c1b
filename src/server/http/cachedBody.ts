import { gzipSync } from 'node:zlib';
import { sha256 } from '../../digest';
import type { RequestContext } from './route';

export const HTML = 'text/html; charset=utf-8';

/** A reply that is the same for everybody. It is compressed once, and not sent to a browser that has it already. */
export class CachedBody {
  private readonly bytes: Buffer;
  private readonly etag: string;
  private zipped?: Buffer;

  constructor(
    private readonly type: string,
    text: string,
  ) {
    this.bytes = Buffer.from(text);
    this.etag = `W/"${sha256(this.bytes).slice(0, 16)}"`;
  }

  send({ request: { headers }, reply }: RequestContext): unknown {
    reply.headers({ etag: this.etag, 'cache-control': 'no-cache', vary: 'accept-encoding' });
    if (headers['if-none-match'] === this.etag) return reply.code(304).send();
    reply.type(this.type);
    if (!/\bgzip\b/.test(headers['accept-encoding'] ?? '')) return reply.send(this.bytes);
    return reply.header('content-encoding', 'gzip').send((this.zipped ??= gzipSync(this.bytes, { level: 1 })));
  }
}
