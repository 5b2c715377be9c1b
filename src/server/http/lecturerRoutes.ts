import { z } from 'zod';
import { entryPage } from '../pages/entry';
import { lecturerPage, studentsPage } from '../pages/lecturer';
import { Refusal } from '../refusal';
import { MAX_ENTRIES_PER_DAY, setSettings } from '../store/competition';
import { listEntries, readClassEntries, readEntry, setHidden } from '../store/entries';
import { classZip, ranksCsv } from './downloads';
import { bodyOf, idIn, idInQuery, type Route, type RequestContext } from './route';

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

function studentIdIn({ request, snapshot }: RequestContext): number {
  const student = snapshot.student(idIn(request));
  if (!student) throw new Refusal(404, 'There is no such student.');
  return student.id;
}

function download({ reply }: RequestContext, name: string, type: string, contents: Uint8Array | string): unknown {
  return reply.type(type).header('content-disposition', `attachment; filename="${name}"`).send(Buffer.from(contents));
}

export const LECTURER_ROUTES: Route[] = [
  {
    method: 'GET',
    url: '/lecturer',
    async handle(context) {
      const filter = { studentId: idInQuery(context.request, 'student'), before: idInQuery(context.request, 'before') };
      return lecturerPage(context, await listEntries(context.site.store.database, filter), filter.studentId);
    },
  },
  { method: 'GET', url: '/lecturer/students', handle: studentsPage },
  {
    method: 'GET',
    url: '/lecturer/entries/:id',
    async handle(context) {
      const entry = await readEntry(context.site.store.database, idIn(context.request));
      return entryPage(context, entry, await context.findings.of(entry));
    },
  },
  {
    method: 'GET',
    url: '/lecturer/entries.zip',
    async handle(context) {
      const entries = await readClassEntries(context.site.store.database);
      return download(context, 'entries.zip', 'application/zip', classZip(entries));
    },
  },
  {
    method: 'GET',
    url: '/lecturer/ranks.csv',
    handle: (context) => download(context, 'ranks.csv', 'text/csv; charset=utf-8', ranksCsv(context.snapshot)),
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
    handle: async (context) => ({ link: await context.invitations.renew(studentIdIn(context)) }),
  },
  {
    method: 'POST',
    url: '/api/students/:id/revoke',
    handle: (context) => context.invitations.revoke(studentIdIn(context)),
  },
];
