import { percentDecoded, urlOf } from '../address.ts';
import { withHeaders, type Service } from '../store.ts';

export function openWeb(address: string): Service {
  const url = new URL(urlOf(address));
  const { username, password } = url;
  const pair = Buffer.from(`${percentDecoded(username)}:${percentDecoded(password)}`).toString('base64');
  // The user and password go into a header, so that a redirect cannot take them along.
  url.username = url.password = '';
  return {
    root: `${url.origin}/`,
    key: url.pathname.slice(1),
    urlFor: () => url,
    sign: async (request) =>
      username || password ? withHeaders(request, { authorization: `Basic ${pair}` }) : undefined,
  };
}
