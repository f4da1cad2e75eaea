// What a request to an address would mean, in words for whoever must allow it.
import { counted } from '../../model/problems/wording.ts';
import { isDatabaseUrl } from '../../model/typed-url.ts';
import { urlOf } from './address.ts';
import { serverOf } from './database-url.ts';
import { hasSecrets, lastingOptions } from './seal.ts';
import { settingsOf } from './settings.ts';
import { openStore } from './open-store.ts';

const MOST_NAMED = 5;
const LONGEST = 300;

/** Makes untrusted text safe in a prompt: it cannot add lines, reverse their direction or push them out of sight. */
export function harmless(text: string): string {
  const plain = text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '\ufffd');
  return plain.length > LONGEST ? `${plain.slice(0, LONGEST / 2)}…${plain.slice(-LONGEST / 2)}` : plain;
}

export function listed(names: string[], most = MOST_NAMED): string {
  const more = names.length - most;
  return names.slice(0, most).map(harmless).join(', ') + (more > 0 ? ` and ${counted(more, 'other')}` : '');
}

interface Way {
  /** The sentence, up to what is read or written. */
  how: string;
  /** What follows it. */
  notes: string;
  elsewhere: boolean;
}

async function wayTo(address: string): Promise<Way> {
  if (isDatabaseUrl(address)) {
    const { site, user } = serverOf(address);
    const how = `Sign in to the PostgreSQL server ${site} as ${harmless(user)}, with your password,`;
    return { how, notes: '', elsewhere: true };
  }
  const { service, address: typed } = await openStore(address);
  const { endpoint, authority_host: issuer, connection_string: connection } = settingsOf(typed);
  const elsewhere = !!service.credentials && !!(endpoint ?? issuer ?? connection);
  const whose = `your ${service.credentials} credentials${hasSecrets(address) ? ', or those given,' : ''}`;
  const origins = [service.urlFor(service.key), ...(issuer ? [new URL(issuer)] : [])].map(({ origin }) => origin);
  const sites = origins.map(harmless).join(' and ');
  const options = Object.entries(lastingOptions(address)).map(([key, value]) => harmless(`${key}=${value}`));
  return {
    how: elsewhere ? `Send ${whose} to ${sites}` : `Connect to ${sites}${service.credentials ? ` with ${whose}` : ''}`,
    notes: options.length > 0 ? ` Its storage options: ${options.join(', ')}.` : '',
    elsewhere,
  };
}

/** A paragraph for each site, with custom endpoints first. It makes no request. */
export async function reachOf(addresses: string[], use: 'read' | 'write'): Promise<string[]> {
  const ways = new Map<string, Way & { urls: string[] }>();
  for (const address of new Set(addresses)) {
    const way = await wayTo(address);
    const known = ways.get(way.how + way.notes) ?? { ...way, urls: [] };
    known.urls.push(urlOf(address));
    ways.set(way.how + way.notes, known);
  }
  return [...ways.values()]
    .sort((a, b) => Number(b.elsewhere) - Number(a.elsewhere))
    .map(({ how, urls, notes }) => `${how} to ${use} ${listed(urls)}.${notes}`);
}
