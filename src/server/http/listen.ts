import type { FastifyInstance } from 'fastify';
import { type AddressInfo, isIPv6 } from 'node:net';
import os from 'node:os';
import { messageOf, UserError } from '../../userError';

const EVERY_ADDRESS = ['0.0.0.0', '::'];

/** Gives the address that it listens on, and the one that a student can use. */
export async function listen(
  app: FastifyInstance,
  { host, port }: { host: string; port: number },
): Promise<{ bound: string; forLinks: string }> {
  await app.listen({ host, port }).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EADDRINUSE') throw new UserError(`Port ${port} is in use. Choose another with --port.`);
    throw new UserError(`The site can't listen on ${host}, port ${port}: ${messageOf(error)}`);
  });
  const originOf = (name: string): string =>
    `http://${isIPv6(name) ? `[${name}]` : name}:${(app.server.address() as AddressInfo).port}`;
  return { bound: originOf(host), forLinks: originOf(EVERY_ADDRESS.includes(host) ? os.hostname() : host) };
}

export function parsePublicUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new UserError(
    '--url takes an address with nothing after the host and port, such as https://mountain.example.edu.',
  );
}
