import type { Client } from '../client.ts';
import { urlUnder, type ListedObject } from '../store.ts';
import { parseXml } from '../xml.ts';

/** ListObjectsV2, which S3 and Cloud Storage share. */
export async function* listBucket(client: Client, base: () => string, prefix: string): AsyncGenerator<ListedObject> {
  let token: string | undefined;
  do {
    const query = { 'continuation-token': token, 'list-type': '2', prefix };
    const { text, site } = await client.call(() => ({ url: urlUnder(base(), '', query) }));
    const [page] = (await parseXml(text)).all('ListBucketResult');
    if (!page) throw client.garbled(site, 'it is not a list of objects');
    for (const entry of page.all('Contents'))
      yield { key: entry.textOf('Key') ?? '', size: Number(entry.textOf('Size')) };
    const more = page.textOf('IsTruncated') === 'true';
    token = more ? page.textOf('NextContinuationToken') : undefined;
    if (more && (!token || token === query['continuation-token']))
      throw client.garbled(site, 'its list of objects breaks off');
  } while (token);
}
