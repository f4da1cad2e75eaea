import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { percentDecoded, urlOf } from '../address.ts';
import type { Client } from '../client.ts';
import { jsonIn, remembered } from '../credentials/lease.ts';
import { badUrl, endpointOf, fromEnvironment, hasDotNames, type StoreSettings } from '../settings.ts';
import { urlUnder, withBearer, type ListedObject, type Service } from '../store.ts';

const SHAPE = /^(hf:\/\/(datasets|spaces)\/([\w.-]+\/[\w.-]+)(?:@(refs\/(?:convert|pr)\/[\w-]+|[^/]+))?)(?:\/(.*))?$/is;
/** The branch that holds the Hub's own conversion of a data set. */
const CONVERTED = { short: '~parquet', full: 'refs/convert/parquet' };

const treeSchema = v.array(v.object({ type: v.string(), path: v.string(), size: v.optional(v.number(), 0) }));

async function savedToken(): Promise<string | undefined> {
  const cache = fromEnvironment('XDG_CACHE_HOME') ?? join(homedir(), '.cache');
  const home = fromEnvironment('HF_HOME') ?? join(cache, 'huggingface');
  return readFile(fromEnvironment('HF_TOKEN_PATH') ?? join(home, 'token'), 'utf8').catch(() => undefined);
}

async function* listTree(client: Client, tree: string, prefix: string): AsyncGenerator<ListedObject> {
  const folder = prefix.slice(0, Math.max(0, prefix.lastIndexOf('/')));
  for (let next: URL | undefined = urlUnder(tree, folder, { recursive: 'true' }); next;) {
    const url: URL = next;
    const { text, headers, site } = await client.call(() => ({ url }));
    const entries = jsonIn(text, treeSchema);
    if (!entries) throw client.garbled(site, 'it is not a list of files');
    for (const { type, path, size } of entries) if (type === 'file') yield { key: path, size };
    const link = /<([^>]+)>;\s*rel="next"/.exec(String(headers.link))?.[1];
    next = link === undefined ? undefined : new URL(link, url);
    if (next && (next.origin !== url.origin || next.href === url.href))
      throw client.garbled(site, 'its list of files breaks off');
  }
}

export function openHuggingFace(address: string, settings: StoreSettings): Service {
  const [, root, kind = '', repository, named = 'main', key = ''] = SHAPE.exec(urlOf(address)) ?? [];
  if (!root || hasDotNames(`${repository}/${percentDecoded(named)}/${key}`))
    throw badUrl('it must be like hf://datasets/OWNER/NAME/FILE, with @REVISION after the name if need be');
  const revision = encodeURIComponent(named === CONVERTED.short ? CONVERTED.full : percentDecoded(named));
  const hub = endpointOf(fromEnvironment('HF_ENDPOINT') ?? 'https://huggingface.co', 'HF_ENDPOINT');
  const token = remembered(
    async () => settings.token ?? fromEnvironment('HF_TOKEN', 'HUGGING_FACE_HUB_TOKEN') ?? savedToken(),
  );
  return {
    credentials: 'Hugging Face',
    root: `${root}/`,
    key,
    urlFor: (name) => urlUnder(`${hub}/${kind}/${repository}/resolve/${revision}`, name),
    async sign(request) {
      return withBearer(request, (await token())?.trim());
    },
    list: (client, prefix) => listTree(client, `${hub}/api/${kind}/${repository}/tree/${revision}`, prefix),
  };
}
