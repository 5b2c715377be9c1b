import { z } from 'zod';
import type { Entry, Overview, Receipt } from '../../competition/api';
import { entryPage } from '../pages/entry';
import { liveEntries, type StudentView, studentPage } from '../pages/student';
import type { StudentVisitor } from '../snapshot';
import { addEntry, listEntries, readEntry, timesOfLastDay } from '../store/entries';
import { setShowsName, shownName } from '../store/students';
import { solverOfUpload, UPLOAD } from './readUpload';
import { bodyOf, idIn, idInQuery, type Route, type RequestContext } from './route';

type StudentRequestContext = RequestContext<StudentVisitor>;

const CHANGES_PER_MINUTE = 30;

async function overview({ site, snapshot, visitor: { student } }: StudentRequestContext): Promise<Overview> {
  const { assignment, opensAt, closesAt, entriesPerDay } = snapshot.competition;
  const { title, viewSize, platform, limits } = assignment;
  const used = (await timesOfLastDay(site.store.database, student.id, new Date())).length;
  return {
    title,
    phase: snapshot.phase,
    opensAt: opensAt && opensAt.toISOString(),
    closesAt: closesAt && closesAt.toISOString(),
    build: { viewSize, platform, limits },
    name: student.person.name,
    shownAs: shownName(student),
    entriesLeft: Math.max(0, entriesPerDay - used),
    board: snapshot.board.map(({ student: { id }, ...row }) => ({ ...row, isYou: id === student.id })),
  };
}

async function studentView(context: StudentRequestContext): Promise<StudentView> {
  const before = idInQuery(context.request, 'before');
  const list = await listEntries(context.site.store.database, { studentId: context.visitor.student.id, before });
  return { ...context, overview: await overview(context), list, before };
}

/** A waiting entry is asked about again and again, so it is answered from memory. */
async function describeEntry({ site, visitor: { student } }: StudentRequestContext, id: number): Promise<Entry> {
  const waiting = site.snapshot.waitingEntry(id);
  const entry = waiting?.studentId === student.id ? waiting : await readEntry(site.store.database, id, student.id);
  return site.snapshot.describe(entry);
}

async function receiveEntry(context: StudentRequestContext): Promise<Receipt> {
  // Taken first, so that no wait on this side can make an entry late.
  const receivedAt = new Date();
  const { site, snapshot, request, reply, visitor } = context;
  const source = await solverOfUpload(bodyOf(request, UPLOAD), snapshot.competition.assignment.viewSize);
  const { id, isRepeat } = await site.change((change) => addEntry(change, visitor.student.id, source, receivedAt));
  reply.code(isRepeat ? 200 : 201);
  return { entry: await describeEntry(context, id), isRepeat };
}

export const STUDENT_ROUTES: Route<StudentVisitor>[] = [
  { method: 'GET', url: '/me', handle: async (context) => studentPage(await studentView(context)) },
  { method: 'GET', url: '/me/entries', handle: async (context) => liveEntries(await studentView(context)).text },
  {
    method: 'GET',
    url: '/me/entries/:id',
    handle: async (context) =>
      entryPage(
        context,
        await readEntry(context.site.store.database, idIn(context.request), context.visitor.student.id),
      ),
  },
  { method: 'GET', url: '/api/me', handle: overview },
  {
    method: 'POST',
    url: '/api/me/name',
    perMinute: CHANGES_PER_MINUTE,
    handle({ site, request, visitor }) {
      const { showsName } = bodyOf(request, z.object({ showsName: z.boolean() }));
      return site.change((change) => setShowsName(change, visitor.student.id, showsName));
    },
  },
  { method: 'POST', url: '/api/entries', perMinute: CHANGES_PER_MINUTE, handle: receiveEntry },
  { method: 'GET', url: '/api/entries/:id', handle: (context) => describeEntry(context, idIn(context.request)) },
];
