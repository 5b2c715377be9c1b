import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { SiteClient } from '../../../src/competition/client';
import { parseLink } from '../../../src/competition/link';
import { Program } from './program';

export const ROSTER_FILE = 'roster.csv';

export function solver(name: string) {
  return fs.readFileSync(path.join(__dirname, '../../fixtures/solvers', name), 'utf8');
}

export function uploadOf(files: string | Record<string, string | Uint8Array>) {
  const named = Object.entries(typeof files === 'string' ? { 'solver.c': files } : files);
  return { files: Object.fromEntries(named.map(([name, text]) => [name, Buffer.from(text).toString('base64')])) };
}

/** Somebody who makes requests with a link, or without one. */
export class Visitor {
  constructor(
    readonly site: TestSite,
    readonly link?: string,
  ) {}

  get token() {
    return this.link && parseLink(this.link).token;
  }

  get client() {
    return new SiteClient({ origin: this.site.origin, token: this.token });
  }

  /** With a body it is a POST. */
  async request(route: string, body?: unknown, headers: Record<string, string> = {}) {
    const response = await fetch(this.site.origin + route, {
      method: body === undefined ? 'GET' : 'POST',
      headers: {
        ...(this.link && { authorization: `Bearer ${this.token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const json = response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, json };
  }

  /** A request that must succeed. */
  async ok(route: string, body?: unknown) {
    const reply = await this.request(route, body);
    assert.ok(reply.status < 300, `${route}: ${reply.status} ${reply.text}`);
    return reply;
  }

  send(files: Parameters<typeof uploadOf>[0]) {
    return this.request('/api/entries', uploadOf(files));
  }

  /** Sends an entry, and gives it once it is graded. */
  async enter(files: Parameters<typeof uploadOf>[0]): Promise<any> {
    const { client } = this;
    return (await client.waitFor((await client.submit(uploadOf(files))).entry)).entry;
  }
}

export interface SiteOptions {
  /** Without it, the database is embedded. */
  database?: string;
  args?: string[];
  command?: string[];
  env?: NodeJS.ProcessEnv;
}

/** `mountain serve` on a folder that has a roster.csv. */
export class TestSite {
  server: Program;
  origin = '';
  readonly nobody = new Visitor(this);

  constructor(
    readonly folder: string,
    readonly options: SiteOptions = {},
  ) {}

  get args() {
    const { database, args = [] } = this.options;
    const roster = path.join(this.folder, ROSTER_FILE);
    return ['serve', this.folder, '--roster', roster, ...(database ? ['--database', database] : []), ...args];
  }

  /** On the same port as before, if it has run before. */
  async start() {
    const port = this.origin ? new URL(this.origin).port : '0';
    this.server = new Program([...this.args, '--port', port], this.options.command, this.options.env);
    [, this.origin] = await this.server.prints(/^Listening on (http:\S+)\n/m);
    return this;
  }

  read(name: string) {
    return fs.readFileSync(path.join(this.folder, name), 'utf8');
  }

  get invitations(): Record<'name' | 'email' | 'number' | 'link', string>[] {
    return parse(this.read('invitations.csv'), { bom: true, columns: true });
  }

  get students() {
    return this.invitations.map(({ link }) => new Visitor(this, link));
  }

  get lecturer() {
    return new Visitor(this, this.read('lecturer-link.txt').trim());
  }

  async board() {
    return (await this.nobody.ok('/api/leaderboard')).json.entries;
  }

  settings(changes: { opensAt?: Date; closesAt?: Date; entriesPerDay?: number } = {}) {
    return this.lecturer.ok('/api/settings', { opensAt: null, closesAt: null, entriesPerDay: 20, ...changes });
  }
}
