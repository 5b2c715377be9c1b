import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { seedRange } from '../src/assignment/seeds';
import { EmbeddedDatabase } from '../src/server/database/embedded';
import { addSampleEntries } from '../test/server/support/sampleEntries';
import { ROSTER_FILE, TestSite, uploadOf } from '../test/server/support/site';
import { folderWith } from '../test/support/folders';
import { eventually } from '../test/support/workbench';
import { atMost, measureCli, median, millisecondsOf, type Row, STRIDER } from './measure';

const STUDENTS = 300;
/** Half of the minute that is asked for, so that the queue is never empty while its rate is measured. */
const ARRIVALS_MS = 30_000;
/** As the page's script does. */
const WATCH_EVERY_MS = 2000;
const PROBE_EVERY_MS = 50;
const GRADED_SAMPLE = 100;
const FEW_ENTRIES_EACH = 10;
/** What counts as no slower and no larger, given the noise. */
const SAME = 1.3;

/** Each starts somewhere else, so that no build and no run can be shared. */
function solverOf(student: number): string {
  return fs
    .readFileSync(STRIDER, 'utf8')
    .replace('{75, 75}', `{${60 + (student % 20)}, ${60 + Math.floor(student / 20)}}`);
}

/** A visitor with a connection of their own. Lighter than `fetch`, since the load shares its cores with the site. */
function visitorOf(url: string): () => Promise<void> {
  const agent = new http.Agent({ keepAlive: true });
  let etag = '';
  return () =>
    new Promise((resolve, reject) => {
      const headers = { 'accept-encoding': 'gzip', 'if-none-match': etag };
      const request = http.get(url, { agent, headers }, (response) => {
        if (response.statusCode !== 200 && response.statusCode !== 304) reject(new Error(`${url} was refused.`));
        if (url.endsWith('/board')) etag = response.headers.etag ?? '';
        response.resume().on('end', resolve);
      });
      request.on('error', reject);
    });
}

/** The times of a visit that is made again and again. */
async function repeat(visit: () => Promise<void>, everyMs: number, signal: AbortSignal): Promise<number[]> {
  const times: number[] = [];
  for (await sleep(Math.random() * everyMs); !signal.aborted; await sleep(everyMs))
    times.push(await millisecondsOf(visit));
  return times;
}

async function newSite(): Promise<TestSite> {
  const roster = ['name', ...seedRange(0, STUDENTS).map((n) => `Student ${n}`)].join('\n');
  const site = await new TestSite(folderWith({ [ROSTER_FILE]: roster })).start();
  await eventually(async () => {
    if (!(await site.nobody.ok('/board')).text.includes('Hill climbing')) throw new Error('There are no par scores.');
  });
  return site;
}

export async function benchRush(site: TestSite): Promise<Row[]> {
  const probe = visitorOf(`${site.origin}/api/leaderboard`);
  const rush = new AbortController();
  const watchers = seedRange(0, STUDENTS).map(() =>
    repeat(visitorOf(`${site.origin}/board`), WATCH_EVERY_MS, rush.signal),
  );
  const probing = repeat(probe, PROBE_EVERY_MS, rush.signal);
  const entries = site.students.map(async (student, index) => {
    await sleep((index / STUDENTS) * ARRIVALS_MS);
    // Not through the client, which would hide a lost reply by sending again.
    const { entry } = (await student.ok('/api/entries', uploadOf(solverOf(index)))).json;
    await student.client.waitFor(entry);
  });
  const drainMs = await millisecondsOf(() => Promise.all(entries)).finally(() => rush.abort());
  const [busy] = await Promise.all([probing, ...watchers]);
  const idle = await repeat(probe, PROBE_EVERY_MS, AbortSignal.timeout(5000));
  const ranked = (await site.board()).length;

  const sample = Object.fromEntries(seedRange(0, GRADED_SAMPLE).map((n) => [`student-${n}.c`, solverOf(n)]));
  const gradeMs = (await measureCli(['grade', folderWith(sample), '--out', folderWith()])).ms;
  const [siteRate, gradeRate] = [(1000 * STUDENTS) / drainMs, (1000 * GRADED_SAMPLE) / gradeMs];
  const slowest = (times: number[]): string =>
    times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)].toFixed(1);
  return [
    {
      measure: `Site: entries ranked, of ${STUDENTS} sent`,
      ratio: ranked / STUDENTS,
      target: 'all',
      met: ranked === STUDENTS,
    },
    atMost(
      3,
      `Site: the leaderboard with ${STUDENTS} entering and ${STUDENTS} watching, against idle`,
      median(busy) / median(idle),
      `${median(busy).toFixed(1)} ms against ${median(idle).toFixed(1)} ms (95th percentile: ${slowest(busy)} against ${slowest(idle)})`,
    ),
    {
      measure: 'Site: the rate of its queue, against mountain grade',
      ratio: siteRate / gradeRate,
      target: 'at least 0.8×',
      met: siteRate / gradeRate >= 0.8,
      detail: `${siteRate.toFixed(2)} against ${gradeRate.toFixed(2)} a second`,
    },
  ];
}

/** Every page, after a change, so that nothing comes from a cache. */
async function visitPages(site: TestSite, round: number): Promise<void> {
  const [student, { lecturer }] = [site.students[round % STUDENTS], site];
  await student.ok('/api/me/name', { showsName: true });
  for (const url of ['/', '/api/leaderboard', '/me']) await student.ok(url);
  for (const url of ['/lecturer', '/lecturer?before=100', '/lecturer/students', '/lecturer/entries/1'])
    await lecturer.ok(url);
}

export async function benchGrowth(stopped: TestSite): Promise<Row[]> {
  const sites: TestSite[] = [];
  for (const entriesEach of [FEW_ENTRIES_EACH, 10 * FEW_ENTRIES_EACH]) {
    const site = new TestSite(folderWith());
    fs.cpSync(stopped.folder, site.folder, { recursive: true });
    await addSampleEntries(await EmbeddedDatabase.open(path.join(site.folder, 'database')), entriesEach);
    sites.push(await site.start());
  }
  // In turns, so that both meet the same load on the machine.
  const times: number[][] = [[], []];
  for (let round = 0; round < 60; round++) {
    for (const [index, site] of sites.entries()) times[index].push(await millisecondsOf(() => visitPages(site, round)));
  }
  const [few, many] = times.map(median);
  const [small, large] = sites.map(
    ({ server }) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) / 1024,
  );
  await Promise.all(sites.map(({ server }) => server.stop()));
  return [
    atMost(
      SAME,
      'Site: all pages with ten times the entries',
      many / few,
      `${many.toFixed(0)} ms against ${few.toFixed(0)} ms`,
    ),
    atMost(
      SAME,
      'Site: memory with ten times the entries',
      large / small,
      `${large.toFixed(0)} MB against ${small.toFixed(0)} MB`,
    ),
  ];
}

export async function benchSite(): Promise<Row[]> {
  const site = await newSite();
  const rush = await benchRush(site).finally(() => site.server.stop());
  return [...rush, ...(await benchGrowth(site))];
}
