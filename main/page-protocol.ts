// The page is served from the build under a scheme of its own, so it has an origin and no access to `file:`.
import { protocol } from 'electron';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { built } from './paths.ts';

const SCHEME = 'skimsheet';
export const PAGE_ORIGIN = `${SCHEME}://app`;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { host, pathname } = new URL(url);
    const type = TYPES[extname(pathname)];
    const plain = host === 'app' && /^(\/[\w-][\w.-]*)+$/.test(pathname);
    const body = type && plain ? await readFile(built('page', pathname)).catch(() => undefined) : undefined;
    if (!type || !body) return new Response(null, { status: 404 });
    const headers = { 'Content-Type': type, 'Content-Security-Policy': POLICY, 'X-Content-Type-Options': 'nosniff' };
    return new Response(body, { headers });
  });
}
