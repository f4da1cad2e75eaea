import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { readHead } from '../../../../engine/formats/open.ts';
import { provideSeaweed } from '../../../../scripts/install/conda.mjs';
import { scratch } from '../../../scratch.ts';
import { at, digestOf, exportTo, failureOf, rowsAt, setEnvironment, threeParts, uploadTo } from './reaching.ts';
import { KEYS, startSeaweed } from './seaweed.ts';

const program = provideSeaweed();

describe.skipIf(!program)('S3, on SeaweedFS (needs micromamba, or weed on the PATH)', () => {
  let s3: Awaited<ReturnType<typeof startSeaweed>>;
  beforeAll(async () => void (s3 = await startSeaweed(program!, 'data')));
  afterAll(() => s3?.stop());
  beforeEach(() =>
    setEnvironment({
      AWS_ENDPOINT_URL: s3.origin,
      AWS_ACCESS_KEY_ID: KEYS.accessKeyId,
      AWS_SECRET_ACCESS_KEY: KEYS.secretAccessKey,
    }),
  );

  const pathOf = (key: string) => `/${key.split('/').map(encodeURIComponent).join('/')}`;
  const put = (key: string, body: string) => s3.ask(pathOf(key), { method: 'PUT', body });
  const stored = async (key: string) => {
    const reply = await s3.ask(pathOf(key));
    return reply.ok ? Buffer.from(await reply.arrayBuffer()) : undefined;
  };
  const openUploads = async () => (await (await s3.ask('?uploads')).text()).match(/<Upload>/g) ?? [];

  test.each(['csv', 'csv.gz', 'parquet', 'xlsx', 'ndjson', 'arrow'])('a .%s goes up and comes back', async (ending) => {
    const url = `s3://data/März & co/a+b =(1)'%20.${ending}`;
    await exportTo(url, 'id,name\n1,Zoë\n2,\n');
    expect(await stored(url.slice('s3://data/'.length))).toBeDefined();
    expect(await rowsAt(url)).toEqual([
      ['1', 'Zoë'],
      ['2', null],
    ]);
  });

  test('a head, a folder and a glob, past one page of the listing', async () => {
    await Promise.all([put('sales/2.csv', 'n\n2\n'), put('sales/10.csv', 'n\n10\n'), put('sales/old/1.csv', 'n\n1\n')]);
    for (let batch = 0; batch < 20; batch++)
      await Promise.all(Array.from({ length: 50 }, (_, at) => put(`sales/0-${batch}-${at}.png`, '')));
    expect((await readHead({ files: [at('s3://data/sales/2.csv')], options: {} }, 5))?.rows).toEqual([['2']]);
    expect((await rowsAt('s3://data/sales/*.csv')).join()).toBe('2,10');
    expect((await rowsAt('s3://data/sales')).join()).toBe('2,10,1');
    expect(await failureOf(rowsAt('s3://data/sales/*.tsv'))).toMatch(/s3:\/\/data\/sales\/\*\.tsv/);
  });

  test('keys come from the options, then the environment, then a profile', async () => {
    await put('a.csv', 'n\n1\n');
    const secret = { aws_access_key_id: KEYS.accessKeyId, aws_secret_access_key: KEYS.secretAccessKey };
    setEnvironment({ AWS_SECRET_ACCESS_KEY: 'wrong' });
    expect(await failureOf(rowsAt('s3://data/a.csv'))).toMatch(/refused access to “a.csv” \(403.*are right/);
    expect(await rowsAt('s3://data/a.csv', secret)).toEqual([['1']]);
    setEnvironment({ AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined });
    expect(await failureOf(rowsAt('s3://data/a.csv'))).toContain('No AWS credentials were sent');
    const lines = Object.entries(secret).map((pair) => pair.join(' = '));
    setEnvironment({ AWS_SHARED_CREDENTIALS_FILE: scratch().write('keys', ['[work]', ...lines].join('\n')) });
    expect(await rowsAt('s3://data/a.csv', { aws_profile: 'work' })).toEqual([['1']]);
    expect(await failureOf(rowsAt('s3://data/b.csv', secret))).toMatch(/“b.csv” does not exist/);
  });

  test('an object is replaced only on request', async () => {
    await put('kept.csv', 'old\n');
    expect(await failureOf(exportTo('s3://data/kept.csv', 'n\n1\n'))).toContain('already exists');
    expect(await failureOf(uploadTo('s3://data/kept.csv', Buffer.from('new')))).toContain('already exists');
    expect(`${await stored('kept.csv')}`).toBe('old\n');
    await exportTo('s3://data/kept.csv', 'n\n1\n', { overwrite: true });
    expect(`${await stored('kept.csv')}`).toBe('n\n1\n');
  });

  test('a large object goes in parts, and shows only when it is whole', async () => {
    const bytes = threeParts();
    await uploadTo('s3://data/large', bytes, async () => {
      expect([await stored('large'), (await openUploads()).length]).toEqual([undefined, 1]);
    });
    expect(digestOf(await stored('large'))).toBe(digestOf(bytes));
    const broken = uploadTo('s3://data/broken', bytes, () => Promise.reject(new Error('a bad row')));
    await expect(broken).rejects.toThrow('a bad row');
    expect([await stored('broken'), await openUploads()]).toEqual([undefined, []]);
  });

  test('the command line and a script read and write, with keys in flags', async () => {
    await put('in.csv', 'region,n\nnorth,1\nsouth,2\n');
    const env = { AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined };
    const options = { aws_access_key_id: KEYS.accessKeyId, aws_secret_access_key: KEYS.secretAccessKey };
    const flags = Object.entries(options).flatMap((pair) => ['--storage-option', pair.join('=')]);
    const { cli } = scratch({
      'a.py': `keys = ${JSON.stringify(options)}
pl.scan_parquet("s3://data/parts/*.parquet", storage_options=keys).select(pl.sum("n")).sink_csv("s3://data/sum.csv", storage_options=keys)`,
    });
    const split = ['--partition-by', 'region', '--format', 'parquet', '-o', 's3://data/parts'];
    expect(await cli(['export', 's3://data/in.csv', ...split, ...flags], { env })).toMatchObject({ status: 0 });
    expect(await cli(['run', 'a.py'], { env })).toMatchObject({ status: 0, stderr: '' });
    expect(`${await stored('sum.csv')}`).toBe('n\n3\n');
  });
});
