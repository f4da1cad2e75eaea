import type { Client } from '../client.ts';
import { urlUnder, type ListedObject } from '../store.ts';
import { elementsIn, textIn } from '../xml.ts';

/** ListObjectsV2, which S3 and Cloud Storage share. */
export async function* listBucket(client: Client, base: () => string, prefix: string): AsyncGenerator<ListedObject> {
  let token: string | undefined;
  do {
    const query = { 'continuation-token': token, 'list-type': '2', prefix };
    const { text, site } = await client.call(() => ({ url: urlUnder(base(), '', query) }));
    if (!text.includes('</ListBucketResult>')) throw client.garbled(site, 'it is not a list of objects');
    for (const entry of elementsIn(text, 'Contents'))
      yield { key: textIn(entry, 'Key') ?? '', size: Number(textIn(entry, 'Size')) };
    const more = textIn(text, 'IsTruncated') === 'true';
    token = more ? textIn(text, 'NextContinuationToken') : undefined;
    if (more && (!token || token === query['continuation-token']))
      throw client.garbled(site, 'its list of objects breaks off');
  } while (token);
}
