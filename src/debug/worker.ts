// The thread of a session: it answers each call of one of the session's methods.
import { parentPort } from 'node:worker_threads';
import { messageOf, UserError } from '../userError';
import { Session } from './session';
import type { FromSession, ToSession } from './sessionThread';

/** Enough to reach the solver's frames from deep inside the C library. */
Error.stackTraceLimit = 40;

const send = (message: FromSession): void => parentPort?.postMessage(message);
const session = new Session((entries) => send({ entries }));

parentPort?.on('message', async ({ id, method, args }: ToSession) => {
  try {
    send({ id, result: await Reflect.apply(session[method], session, args) });
  } catch (error) {
    send({ id, error: messageOf(error), isUserError: error instanceof UserError });
  }
});
