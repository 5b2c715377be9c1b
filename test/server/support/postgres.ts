import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { run } from '../../../scripts/lib/programs';
import { postgresFolder } from '../../../scripts/lib/testPrograms';
import { eventually } from '../../support/workbench';

/** PostgreSQL refuses to run as root. */
function ordinaryUser() {
  if (process.getuid?.() !== 0) return {};
  return { uid: Number(run('id', ['-u', 'nobody'])), gid: Number(run('id', ['-g', 'nobody'])) };
}

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as net.AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real PostgreSQL server on loopback, with its data in a temporary folder. */
export class Postgres {
  private readonly programs = postgresFolder();
  private readonly user = ordinaryUser();
  private readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mountain-postgres-'));
  private server?: ChildProcess;
  private port = 0;
  private databases = 0;

  static async create() {
    const postgres = new Postgres();
    const { folder, user } = postgres;
    if (user.uid) fs.chownSync(folder, user.uid, user.gid);
    const args = [
      '--pgdata',
      folder,
      '--username=mountain',
      '--auth=trust',
      '--encoding=UTF8',
      '--no-locale',
      '--no-sync',
    ];
    await postgres.run('initdb', args);
    postgres.port = await freePort();
    await postgres.start();
    return postgres;
  }

  run(program: string, args: string[]) {
    return promisify(execFile)(path.join(this.programs, program), args, { ...this.user, cwd: this.folder });
  }

  async start() {
    const settings = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'fsync=off', `port=${this.port}`];
    const args = ['-D', this.folder, ...settings.flatMap((setting) => ['-c', setting])];
    this.server = spawn(path.join(this.programs, 'postgres'), args, {
      ...this.user,
      cwd: this.folder,
      stdio: 'ignore',
    });
    await eventually(() => query(this.urlOf('postgres'), 'SELECT 1'));
  }

  /** At once and without a checkpoint, as in a crash. */
  async crash() {
    if (!this.server) return;
    await Promise.all([
      once(this.server, 'exit'),
      this.run('pg_ctl', ['stop', '-D', this.folder, '-m', 'immediate', '-W']),
    ]);
    this.server = undefined;
  }

  async close() {
    await this.crash();
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Gives its address. It is a copy of the database at `templateUrl`, or else empty. */
  async newDatabase(templateUrl?: string) {
    const name = `site_${++this.databases}`;
    const template = templateUrl ? new URL(templateUrl).pathname.slice(1) : 'template1';
    await query(this.urlOf('postgres'), `CREATE DATABASE ${name} TEMPLATE ${template}`);
    return this.urlOf(name);
  }

  private urlOf(database: string) {
    return `postgres://mountain@127.0.0.1:${this.port}/${database}`;
  }
}

export async function query(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}
