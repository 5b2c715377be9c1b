import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { COURSE_ASSIGNMENT } from '../../src/assignment/assignment';
import { SiteClient } from '../../src/competition/client';
import { parseLink, plainHttpWarning } from '../../src/competition/link';
import { matchRoster } from '../../src/server/roster';
import { mountain } from '../support/cli';
import { folderWith } from '../support/folders';
import { solver, uploadOf } from './support/site';

const TOKEN = 'ab'.repeat(24);

describe('Starting a server or a worker wrongly', () => {
  const files = {
    'roster.csv': 'name\nStudent One',
    'empty.csv': '',
    'bad/mountain.json': '{ "viewSize": }',
    'old/invitations.csv': '',
  };
  const cases: [string, RegExp][] = [
    ['serve site', /--roster is missing/],
    ['serve site --roster none.csv', /There is no file none\.csv/],
    ['serve site --roster empty.csv', /empty\.csv has no row of headings/],
    ['serve bad --roster roster.csv', /mountain\.json:1:/],
    ['serve roster.csv --roster roster.csv', /can't be used as the competition's folder/],
    ['serve site --roster roster.csv --url https://example.edu/mountain', /--url takes an address/],
    ['serve old', /its data is not in this database/],
    ['worker --database mysql://somewhere', /--database takes an address/],
  ];
  for (const [command, message] of cases) {
    it(`says why: ${command}`, async () => {
      const { status, stderr } = await mountain(command.split(' '), folderWith(files));
      assert.equal(status, 2);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /\n +at /);
    });
  }
});

describe('The client', () => {
  let answer: http.RequestListener;
  let origin: string;
  const server = http.createServer((request, response) => answer(request, response));
  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  after(() => server.close().closeAllConnections());
  const submit = (files: Record<string, string>, link = `${origin}/join#${TOKEN}`) =>
    mountain(['submit', Object.keys(files)[0], '--link', link], folderWith(files));

  it('finds the link in pasted text, and never repeats one that is cut short', () => {
    assert.deepEqual(parseLink(` <https://example.edu/join#${TOKEN}>.`), {
      origin: 'https://example.edu',
      token: TOKEN,
    });
    assert.throws(
      () => parseLink(`https://example.edu/join#${TOKEN.slice(1)}`),
      ({ message }) => /not a personal link/.test(message) && !message.includes('abab'),
    );
  });

  it('warns of plain HTTP to another host only', () => {
    const warns = (origin: string) => plainHttpWarning({ origin, token: TOKEN }) !== undefined;
    assert.ok(['http://example.edu', 'http://192.0.2.1:8080', 'http://127.0.0.1.example.edu'].every(warns));
    assert.ok(!['https://example.edu', 'http://localhost:1', 'http://127.0.0.1:1', 'http://[::1]:1'].some(warns));
  });

  it('sends neither a script nor a solver that does not build', async () => {
    const methods: string[] = [];
    answer = ({ method }, response) => {
      methods.push(method);
      response.end(JSON.stringify({ build: COURSE_ASSIGNMENT }));
    };
    const script = await submit({ 'a.js': 'function findHighestPoint() {}' });
    const broken = await submit({ 'a.c': '#include "gradient.h"\npath_point find_highest_point() { return 1 }' });
    assert.deepEqual([script.status, broken.status, methods], [2, 2, ['GET']]);
    assert.match(script.stderr, /takes only C/);
    assert.match(broken.stderr, /a\.c:2:[^]*no entry was used/);
  });

  it("ends with status 2 and the site's reason when it is refused", async () => {
    answer = (_request, response) => response.writeHead(401).end('{ "error": "No such link." }');
    const { status, stderr } = await submit({ 'a.c': solver('climber.c') });
    assert.deepEqual([status, stderr], [2, 'No such link.\n']);
  });

  it('sends again after a lost reply, and follows no redirect', async () => {
    const client = new SiteClient({ origin, token: TOKEN });
    let requests = 0;
    answer = (request, response) =>
      ++requests === 1 ? request.socket.destroy() : response.end('{ "isRepeat": true }');
    assert.deepEqual(await client.submit(uploadOf('')), { isRepeat: true });
    answer = (_request, response) => response.writeHead(307, { location: `/elsewhere/${++requests}` }).end();
    await assert.rejects(client.submit(uploadOf('')), /did not answer as a competition site does \(HTTP 307\)/);
    assert.equal(requests, 3);
  });
});

describe('Who is who in a changed roster', () => {
  const person = (name: string, number?: string, email?: string) => ({
    name,
    number,
    email,
    identifiers: [number, email].filter(Boolean),
  });
  const match = (people: any[], known: any[]) =>
    matchRoster(
      people,
      known.map((person, id) => ({ person, id })),
    ).map((student) => student?.id);

  it('keeps namesakes apart', () => {
    assert.deepEqual(
      match([person('A', '3'), person('A', '2'), person('A', '1')], [person('A', '1'), person('A', '2')]),
      [undefined, 1, 0],
    );
    assert.deepEqual(match([person('A'), person('A'), person('A')], [person('A'), person('A')]), [0, 1, undefined]);
  });

  it("gives nobody another's link where a new row changes the numbers", () => {
    const known = [person('A', '1'), person('B', '2')];
    assert.deepEqual(match([person('Z', '1'), person('A', '2'), person('B', '3')], known), [undefined, 0, 1]);
    assert.deepEqual(match([person('Z', '1', 'z@example.edu')], [person('A', '1', 'a@example.edu')]), [undefined]);
    assert.deepEqual(match([person('A', '7')], known), [undefined]);
  });

  it('follows a student through a corrected name, a new column and another numbering', () => {
    const known = [person('A', '1'), person('B'), person('C', '3', 'c@example.edu')];
    assert.deepEqual(match([person('C', '1', 'C@example.edu'), person('B', '2'), person('Á', '1')], known), [2, 1, 0]);
  });
});
