import { readFile } from 'node:fs/promises';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import pgpass from 'pgpass';
import { ProblemError, problemOf } from '../../model/problem.ts';
import { fileError } from '../../store/bytes.ts';
import { certificateFault, hasUnknownIssuer, trustedAuthorities } from '../../store/network/sockets.ts';
import { serverOf, withPassword, type DatabaseServer } from '../../store/remote/database-url.ts';
import { seal } from '../../store/remote/seal.ts';

const REASONS: Record<string, string> = {
  ECONNREFUSED: 'nothing listens there',
  ENOTFOUND: 'its name is not known',
  EAI_AGAIN: 'its name cannot be looked up',
};
const UNKNOWN_ISSUER =
  'its certificate comes from an authority that is not trusted. Name a PEM file of that authority in the URL, as ?sslrootcert=FILE';
const WRONG_PASSWORD = '28P01';
const NO_TLS = /does not support SSL/;

async function passwordFor(server: DatabaseServer): Promise<string> {
  const password =
    server.password ||
    process.env.PGPASSWORD ||
    (await new Promise<string | undefined>((done) => pgpass(server, done)));
  if (password) return password;
  throw new ProblemError({ kind: 'needs-password', file: server.database, lock: server.shown, site: server.site });
}

/** As in libpq: the certificate is checked only where the mode or a root certificate asks for that. */
async function tlsFor({ sslmode, sslrootcert }: DatabaseServer): Promise<ConnectionOptions> {
  const ca =
    sslrootcert && sslrootcert !== 'system'
      ? await readFile(sslrootcert).catch((error: unknown) => Promise.reject(fileError(error, sslrootcert)))
      : undefined;
  const authorities = ca ? { ca } : { secureContext: await trustedAuthorities() };
  if (sslmode === 'verify-full' || sslrootcert === 'system') return authorities;
  return { ...authorities, rejectUnauthorized: sslmode === 'verify-ca' || !!ca, checkServerIdentity: () => undefined };
}

async function attempt(server: DatabaseServer, ssl: ConnectionOptions | false, signal?: AbortSignal) {
  const { host, port, user, database, timeoutMs } = server;
  const client = new pg.Client({
    ...{ host, port, user, database, ssl },
    password: () => passwordFor(server),
    application_name: 'Skimsheet',
    connectionTimeoutMillis: timeoutMs,
    keepAlive: true,
    enableChannelBinding: true,
    types: { getTypeParser: () => (text: string) => text },
  });
  // The call that is waiting fails too, and tells the cause.
  client.on('error', () => {});
  const close = (): void => {
    signal?.removeEventListener('abort', close);
    client.connection.end();
    client.connection.stream.destroy();
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', close);
  await client.connect().catch((error: unknown) => (close(), Promise.reject(error)));
  return { client, close };
}

/** `close` ends the connection at once, and with it the transaction. */
export async function signIn(server: DatabaseServer, signal?: AbortSignal) {
  const { sslmode, site } = server;
  try {
    return await attempt(server, sslmode !== 'disable' && (await tlsFor(server)), signal).catch((error: Error) =>
      sslmode === 'prefer' && NO_TLS.test(error.message) ? attempt(server, false, signal) : Promise.reject(error),
    );
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof ProblemError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (error instanceof pg.DatabaseError)
      throw new ProblemError({ kind: 'remote-database', site, reason: message, isPassword: code === WRONG_PASSWORD });
    const reason = hasUnknownIssuer(code) ? UNKNOWN_ISSUER : (certificateFault(code) ?? REASONS[code]);
    throw new ProblemError({ kind: 'remote-unreachable', site, reason: reason ?? (message || code) });
  }
}

/** Keeps the password for this run, if the server takes it. */
export async function tryPassword(url: string, password: string): Promise<boolean> {
  const typed = withPassword(url, password);
  try {
    (await signIn(serverOf(typed))).close();
  } catch (error) {
    const problem = problemOf(error);
    if (problem.kind === 'remote-database' && problem.isPassword) return false;
    throw error;
  }
  seal(typed);
  return true;
}
