// What a browser does between a redirect and the next request, and how to tell that it has led to a sign-in page.
import type { CookieJar } from 'tough-cookie';
import type { Reply, Request } from './exchange.ts';
import { withHeaders } from './store.ts';

const SIGN_IN_HOST = /^(accounts?|login|signin|sso|auth|adfs)\./;
const SIGN_IN_PATH =
  /(^|[/_.-])(log[_-]?[io]n|sign[_-]?in|sso|saml2?|oauth2?|authori[sz]e|authenticate|adfs)($|[/.;])/i;

/** Node gives a header's bytes as Latin-1. Escaping each one keeps a name in raw UTF-8 as the server meant it. */
export function redirectTarget({ headers: { location = '' } }: Reply, from: URL): URL | undefined {
  const escaped = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  return URL.canParse(escaped, from.href) ? new URL(escaped, from) : undefined;
}

export const isSignInUrl = ({ hostname, pathname }: URL): boolean =>
  SIGN_IN_HOST.test(hostname) || SIGN_IN_PATH.test(pathname);

/**
 * The cookies that redirects set while one file is read. They are kept in memory only, and go only where a browser's
 * would.
 */
export class Cookies {
  #jar?: CookieJar;

  async keep({ headers }: Reply, from: URL): Promise<void> {
    for (const cookie of headers['set-cookie'] ?? []) {
      const { CookieJar } = await import('tough-cookie');
      await (this.#jar ??= new CookieJar()).setCookie(cookie, from.href, { ignoreError: true });
    }
  }

  async addTo(request: Request): Promise<Request> {
    const cookie = await this.#jar?.getCookieString(request.url.href);
    return cookie ? withHeaders(request, { cookie }) : request;
  }
}
