import { z } from 'zod';
import { entryPage } from '../pages/entry';
import { lecturerPage, studentsPage } from '../pages/lecturer';
import { Refusal } from '../refusal';
import { MAX_ENTRIES_PER_DAY, setSettings } from '../store/competition';
import { listEntries, readClassEntries, readEntry, setHidden } from '../store/entries';
import { classZip, ranksCsv } from './downloads';
import { bodyOf, idIn, idInQuery, type Route, type Visit } from './route';

const TIME = z.iso
  .datetime({ offset: true, error: 'A time needs a date, an hour and minutes.' })
  .transform((text) => new Date(text))
  .nullable();
const PER_DAY = `Entries per day is a whole number from 1 to ${MAX_ENTRIES_PER_DAY}.`;
const SETTINGS = z
  .object({
    opensAt: TIME,
    closesAt: TIME,
    entriesPerDay: z.int(PER_DAY).min(1, PER_DAY).max(MAX_ENTRIES_PER_DAY, PER_DAY),
  })
  .refine(({ opensAt, closesAt }) => !opensAt || !closesAt || opensAt < closesAt, 'It must open before it closes.');

function studentIdIn({ request, snapshot }: Visit): number {
  const student = snapshot.student(idIn(request));
  if (!student) throw new Refusal(404, 'There is no such student.');
  return student.id;
}

function download({ reply }: Visit, name: string, type: string, contents: Uint8Array | string): unknown {
  return reply.type(type).header('content-disposition', `attachment; filename="${name}"`).send(Buffer.from(contents));
}

export const LECTURER_ROUTES: Route[] = [
  {
    method: 'GET',
    url: '/lecturer',
    async handle(visit) {
      const filter = { studentId: idInQuery(visit.request, 'student'), before: idInQuery(visit.request, 'before') };
      return lecturerPage(visit, await listEntries(visit.site.store.database, filter), filter.studentId);
    },
  },
  { method: 'GET', url: '/lecturer/students', handle: studentsPage },
  {
    method: 'GET',
    url: '/lecturer/entries/:id',
    async handle(visit) {
      const entry = await readEntry(visit.site.store.database, idIn(visit.request));
      return entryPage(visit, entry, await visit.findings.of(entry));
    },
  },
  {
    method: 'GET',
    url: '/lecturer/entries.zip',
    async handle(visit) {
      const entries = await readClassEntries(visit.site.store.database);
      return download(visit, 'entries.zip', 'application/zip', classZip(entries));
    },
  },
  {
    method: 'GET',
    url: '/lecturer/ranks.csv',
    handle: (visit) => download(visit, 'ranks.csv', 'text/csv; charset=utf-8', ranksCsv(visit.snapshot)),
  },
  {
    method: 'POST',
    url: '/api/settings',
    handle({ site, request }) {
      const settings = bodyOf(request, SETTINGS);
      return site.change((change) => setSettings(change, settings));
    },
  },
  {
    method: 'POST',
    url: '/api/entries/:id/hidden',
    handle({ site, request }) {
      const { hidden } = bodyOf(request, z.object({ hidden: z.boolean() }));
      return site.change((change) => setHidden(change, idIn(request), hidden));
    },
  },
  {
    method: 'POST',
    url: '/api/students/:id/new-link',
    handle: async (visit) => ({ link: await visit.invitations.renew(studentIdIn(visit)) }),
  },
  { method: 'POST', url: '/api/students/:id/revoke', handle: (visit) => visit.invitations.revoke(studentIdIn(visit)) },
];
