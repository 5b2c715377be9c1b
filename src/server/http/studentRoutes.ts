import { z } from 'zod';
import type { Entry, Overview, Receipt } from '../../competition/api';
import { entryPage } from '../pages/entry';
import { liveEntries, type StudentView, studentPage } from '../pages/student';
import type { StudentVisitor } from '../snapshot';
import { addEntry, listEntries, readEntry, timesOfLastDay } from '../store/entries';
import { setShowsName, shownName } from '../store/students';
import { solverOfUpload, UPLOAD } from './readUpload';
import { bodyOf, idIn, idInQuery, type Route, type Visit } from './route';

type StudentVisit = Visit<StudentVisitor>;

const CHANGES_PER_MINUTE = 30;

async function overview({ site, snapshot, visitor: { student } }: StudentVisit): Promise<Overview> {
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

async function studentView(visit: StudentVisit): Promise<StudentView> {
  const before = idInQuery(visit.request, 'before');
  const list = await listEntries(visit.site.store.database, { studentId: visit.visitor.student.id, before });
  return { ...visit, overview: await overview(visit), list, before };
}

/** A waiting entry is asked about again and again, so it is answered from memory. */
async function describeEntry({ site, visitor: { student } }: StudentVisit, id: number): Promise<Entry> {
  const waiting = site.snapshot.waitingEntry(id);
  const entry = waiting?.studentId === student.id ? waiting : await readEntry(site.store.database, id, student.id);
  return site.snapshot.describe(entry);
}

async function receiveEntry(visit: StudentVisit): Promise<Receipt> {
  // Taken first, so that no wait on this side can make an entry late.
  const receivedAt = new Date();
  const { site, snapshot, request, reply, visitor } = visit;
  const source = await solverOfUpload(bodyOf(request, UPLOAD), snapshot.competition.assignment.viewSize);
  const { id, isRepeat } = await site.change((change) => addEntry(change, visitor.student.id, source, receivedAt));
  reply.code(isRepeat ? 200 : 201);
  return { entry: await describeEntry(visit, id), isRepeat };
}

export const STUDENT_ROUTES: Route<StudentVisitor>[] = [
  { method: 'GET', url: '/me', handle: async (visit) => studentPage(await studentView(visit)) },
  { method: 'GET', url: '/me/entries', handle: async (visit) => liveEntries(await studentView(visit)).text },
  {
    method: 'GET',
    url: '/me/entries/:id',
    handle: async (visit) =>
      entryPage(visit, await readEntry(visit.site.store.database, idIn(visit.request), visit.visitor.student.id)),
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
  { method: 'GET', url: '/api/entries/:id', handle: (visit) => describeEntry(visit, idIn(visit.request)) },
];
