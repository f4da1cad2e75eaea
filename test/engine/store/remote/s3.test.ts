// What Amazon's S3 documents, and the real server of the release tests never does.
import { expect, test } from 'vitest';
import { exportTo, failureOf, rowsAt, serving, setEnvironment, threeParts, uploadTo } from './reaching.ts';
import { status } from './server.ts';

const errorOf = (code: string) => `<?xml version="1.0" encoding="UTF-8"?>\n  <Error><Code>${code}</Code></Error>`;
const COMPLETED = '<CompleteMultipartUploadResult><Key>large</Key></CompleteMultipartUploadResult>';

async function s3(files = {}) {
  const server = await serving(files);
  setEnvironment({ AWS_ENDPOINT_URL: server.origin, AWS_ACCESS_KEY_ID: 'dummy', AWS_SECRET_ACCESS_KEY: 'dummy' });
  return server;
}

test('every file of a split export finds a bucket in another region', async () => {
  const server = await s3();
  const held: (() => void)[] = [];
  server.handler = async (seen, response) => {
    if (seen.headers.authorization?.includes('/eu-west-2/s3/'))
      return response.end(void server.files.set(seen.path, seen.body));
    // All three are on their way before the first learns the region.
    await new Promise<void>((release) => held.push(release) === 3 && held.forEach((each) => each()));
    return status(301, { 'x-amz-bucket-region': 'eu-west-2' }, errorOf('PermanentRedirect'))(seen, response);
  };
  await exportTo('s3://box/parts', 'shop,n\na,1\nb,2\nc,3\n', { format: 'csv', partition_by: 'shop', overwrite: true });
  expect(server.files.size).toBe(3);
});

test('a refusal that names the region already in use is not repeated', async () => {
  const server = await s3();
  server.handler = status(403, { 'x-amz-bucket-region': 'us-east-1' }, errorOf('AccessDenied'));
  expect(await failureOf(uploadTo('s3://box/a', Buffer.from('a')))).toContain('(403 AccessDenied)');
  expect(server.seen).toHaveLength(1);
});

test.each([
  ['is retried', [errorOf('InternalError'), COMPLETED.slice(0, 40), COMPLETED], 'no failure', 0],
  ['is reported after the last try', Array(3).fill(errorOf('SlowDown')), 'SlowDown', 1],
  ['is not retried if the object exists', [errorOf('PreconditionFailed')], 'already exists', 1],
])('an error inside the 200 that completes an upload %s', async (_, answers: string[], outcome, givenUp) => {
  const server = await s3();
  const left = [...answers];
  server.handler = ({ method, url }, response) => {
    if (url.searchParams.has('uploads'))
      return response.end('<InitiateMultipartUploadResult><UploadId>u</UploadId></InitiateMultipartUploadResult>');
    return response.writeHead(200, { etag: '"part"' }).end(method === 'POST' ? left.shift() : '');
  };
  expect(await failureOf(uploadTo('s3://box/large', threeParts()))).toContain(outcome);
  const count = (wanted: string) => server.seen.filter(({ method }) => method === wanted).length;
  expect([count('PUT'), count('POST') - 1, count('DELETE')]).toEqual([3, answers.length, givenUp]);
});

test('a listing is read as XML, and one that breaks off is refused', async () => {
  const server = await s3({ 'box/d/<1>.csv': 'n\n1\n', 'box/d/é & 2.csv': 'n\n2\n' });
  let listing = `<?xml version="1.0"?><ListBucketResult xmlns="http://s3.amazonaws.com/doc/2006-03-01/"><Prefix/>
    <!-- <Contents><Key>d/gone.csv</Key></Contents> -->
    <Contents\n><Key><![CDATA[d/<1>.csv]]></Key><Size>4</Size></Contents >
    <Contents><Key>d/&#xE9; &amp; 2.csv</Key><Size>4</Size></Contents></ListBucketResult>`;
  server.handler = (seen, response) => (seen.path === 'box' ? response.end(listing) : server.answer(seen, response));
  expect((await rowsAt('s3://box/d/*.csv')).join()).toBe('1,2');
  listing = listing.replace('</ListBucketResult>', '');
  expect(await failureOf(rowsAt('s3://box/d/*.csv'))).toContain('it is not a list of objects');
});
