// A PostgreSQL URL, taken apart and checked. No message here repeats any of it, since it may hold a password.
import { userInfo } from 'node:os';
import { percentDecoded, urlOf } from './address.ts';
import { badUrl, fromEnvironment } from './settings.ts';

export interface DatabaseServer {
  /** The URL without its password. */
  shown: string;
  /** The host and the port. */
  site: string;
  host: string;
  port: number;
  user: string;
  password?: string;
  database: string;
  sslmode: string;
  sslrootcert?: string;
  timeoutMs: number;
}

const SSL_MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'];
const PARAMETERS = ['user', 'password', 'sslmode', 'sslrootcert', 'connect_timeout'];
/** Hosts hand out URLs with these, which change nothing that is read. */
const IGNORED = ['application_name', 'channel_binding', 'pgbouncer'];

function parsed(address: string): URL {
  const typed = urlOf(address).replace(/^[^:]+/, 'postgresql');
  const url = URL.canParse(typed) ? new URL(typed) : undefined;
  // An escape that a password lacks would move the rest of it into the path or the query.
  if (!url || typed.includes('#') || /^[^/]*\/\/[^/?]*(\/[^?]*@|\/?[^?]*\?[^=]*@)/.test(typed))
    throw badUrl(
      'it must look like postgresql://user:password@host/database, with a /, ? or # in the password percent-encoded',
    );
  if (!/^([\w.-]+|\[[\da-f:.]+\])$/i.test(url.hostname)) throw badUrl('it must name one host');
  if (![...url.searchParams.keys()].every((key) => PARAMETERS.includes(key) || IGNORED.includes(key)))
    throw badUrl(`its parameters may be only ${PARAMETERS.join(', ')}`);
  return url;
}

export function serverOf(address: string): DatabaseServer {
  const url = parsed(address);
  // A plus is no space here.
  const given = new URLSearchParams(url.search.replaceAll('+', '%2B'));
  const sslmode = given.get('sslmode') ?? fromEnvironment('PGSSLMODE') ?? 'prefer';
  if (!SSL_MODES.includes(sslmode)) throw badUrl(`its sslmode must be one of ${SSL_MODES.join(', ')}`);
  const user = given.get('user') || percentDecoded(url.username) || (fromEnvironment('PGUSER') ?? userInfo().username);
  const password = given.get('password') ?? percentDecoded(url.password);
  const port = Number(url.port || 5432);
  url.password = '';
  if (given.has('password')) url.searchParams.delete('password');
  return {
    shown: url.href,
    site: `${url.hostname}:${port}`,
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port,
    user,
    password: password || undefined,
    database: percentDecoded(url.pathname.slice(1)) || user,
    sslmode,
    sslrootcert: given.get('sslrootcert') ?? fromEnvironment('PGSSLROOTCERT'),
    timeoutMs: 1000 * Math.min(Number(given.get('connect_timeout')) || 30, 3600),
  };
}

export function withPassword(address: string, password: string): string {
  const url = parsed(address);
  url.password = encodeURIComponent(password);
  return url.href;
}
