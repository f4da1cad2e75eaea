import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { inspectSource, readHead } from '../../../../engine/formats/open.ts';
import { prepareSource } from '../../../../engine/formats/prepare.ts';
import { seal } from '../../../../engine/store/remote/seal.ts';
import { scratch } from '../../../scratch.ts';
import { pythonFor, read, readSource } from '../reading.ts';
import { PASSWORD, PROGRAM, startPostgres } from './server.ts';

describe.skipIf(!PROGRAM)('a real server', () => {
  let server: Awaited<ReturnType<typeof startPostgres>>;
  let url: string;
  const ODD = 'x"; DROP TABLE kinds; --';

  beforeAll(async () => {
    server = await startPostgres();
    url = seal(server.url);
    await server.run(`
      CREATE TABLE kinds(id int8, small int2, price numeric(20, 2), free numeric, share float8, rough float4, paid bool, day date,
        at timestamp, instant timestamptz, clock time, raw bytea, note text, doc jsonb, tags int[]);
      INSERT INTO kinds VALUES
        (9223372036854775807, 1, 123456789012345678.90, 1.5, 0.1::float8 + 0.2, 0.1, true, '0001-01-01', '2024-01-02 03:04:05.000006',
          '2024-06-01 12:00:00.5+02', '23:59:59.25', '\\x00ff', 'é', '{"a": 1}', '{1,2}'),
        (-1, NULL, -0.01, -0.000000000000000000001, '-Infinity', 'NaN', false, NULL, '9999-12-31', NULL, '00:00', '', '', NULL, NULL);
      CREATE SCHEMA sales; CREATE TABLE sales."x""; DROP TABLE kinds; --" AS SELECT 7 AS "a""";
      CREATE VIEW beyond AS SELECT 'infinity'::date AS day, '0044-03-15 BC'::timestamp AS at, 'NaN'::numeric(5, 2) AS n, 1e40 AS long;
      CREATE SEQUENCE counter;
      CREATE FUNCTION wipe() RETURNS int LANGUAGE sql AS 'DELETE FROM kinds RETURNING 1'`);
  }, 120_000);
  afterAll(() => server?.stop());

  test('values are exact, and the head spells them as the table does', async () => {
    const source = { files: [url], sheet: 'kinds', options: {} };
    const { types, rows } = await readSource(source);
    expect(types).toMatchObject({
      id: 'Int64',
      price: 'Decimal(precision=20, scale=2)',
      free: 'Decimal(precision=38, scale=21)',
      instant: "Datetime(time_unit='us', time_zone='UTC')",
      raw: 'Binary',
    });
    expect(rows.map((row) => row.map(String).join('|'))).toEqual([
      '9223372036854775807|1|123456789012345678.90|1.500000000000000000000|0.30000000000000004|0.1|true|0001-01-01|' +
        '2024-01-02 03:04:05.000006|2024-06-01 10:00:00.500+00:00|23:59:59.250|AP8=|é|{"a": 1}|{1,2}',
      '-1|null|-0.01|-0.000000000000000000001|-inf|NaN|false|null|9999-12-31 00:00:00|null|00:00:00|||null|null',
    ]);
    expect((await readHead(source, 5))?.rows).toEqual(rows);
    const script = await pythonFor(source);
    expect(script).toContain(`"${server.bare}"`);
    const { cli } = scratch({ 'a.py': script });
    const env = { PGPASSWORD: PASSWORD };
    const [printed, own] = await Promise.all([
      cli(['run', 'a.py', '--format', 'ndjson'], { env }),
      cli(['export', server.bare, '--sheet', 'kinds', '--format', 'ndjson'], { env }),
    ]);
    expect([printed.stdout, own.stdout.includes('123456789012345678.90')]).toEqual([own.stdout, true]);
  });

  test('what no type holds stays text, with a warning', async () => {
    const { rows, warnings } = await readSource({ files: [url], sheet: 'beyond', options: {} });
    expect(rows).toEqual([['infinity', '0044-03-15 00:00:00 BC', 'NaN', `1${'0'.repeat(40)}`]]);
    expect(warnings.split('\n')).toHaveLength(4);
  });

  test('tables are sheets, and their names stay text', async () => {
    const sheets = await inspectSource({ files: [url], options: {} }, async ({ book }) => book?.sheets);
    expect(sheets?.map(({ name }) => name)).toEqual(['kinds', 'beyond', `sales.${ODD}`]);
    expect(await readSource({ files: [url], sheet: `sales.${ODD}`, options: {} })).toMatchObject({
      names: ['a"'],
      rows: [['7']],
    });
    await expect(readSource({ files: [url], sheet: 'kinds; --', options: {} })).rejects.toThrow('no sheet called');
  });

  test('a query can only read', async () => {
    for (const query of [
      'DELETE FROM kinds',
      'SELECT wipe()',
      `SELECT nextval('counter')`,
      'SELECT 1; COMMIT; DELETE FROM kinds',
      `SELECT set_config('transaction_read_only', 'off', true), nextval('counter')`,
    ])
      await expect(read(url, { query })).rejects.toThrow('“Query” cannot be read from the database “postgres”');
    expect((await read(url, { query: 'SELECT count(*) FROM kinds;' })).rows).toEqual([['2']]);
  });

  test('first rows need no more of a query, and a cancel ends it on the server', async () => {
    const source = { files: [url], options: { query: 'SELECT generate_series(1, 1e15::int8) AS n' } };
    expect(await readHead(source, 2)).toMatchObject({ rows: [['1'], ['2']], complete: false });
    const stop = new AbortController();
    const report = ({ table }) => table?.rows > 0 && stop.abort();
    await expect(prepareSource(source, { signal: stop.signal, report })).rejects.toThrow('abort');
    const left = `SELECT 1 FROM pg_stat_activity WHERE application_name = 'Skimsheet'`;
    await expect.poll(async () => (await server.run(left)).rowCount, { timeout: 20_000 }).toBe(0);
  });

  test('a connection that is lost gives no partial table', async () => {
    const query =
      'SELECT n, CASE n WHEN 5000 THEN pg_terminate_backend(pg_backend_pid()) END FROM generate_series(1, 9000) n';
    await expect(read(url, { query })).rejects.toThrow('dropped before all of “Query”');
  });

  test('the password is in no recipe, cache or message, and a recipe connects only when it is trusted', async () => {
    const { cli, path, folder, write } = scratch();
    const env = { SKIMSHEET_CACHE: path('cache'), PGPASSWORD: '', PGPASSFILE: path('none') };
    const query = ['--query', 'SELECT id FROM kinds ORDER BY id'];
    expect((await cli(['export', server.url, ...query, '-o', 'a.skim'], { env })).status).toBe(0);
    expect((await cli(['count', server.url, ...query], { env })).stdout).toBe('2\n');
    const wrong = await cli(['head', server.url.replace('dummy', 'dummier')], { env });
    expect(wrong.stderr).toContain('password authentication failed');
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
    const kept = files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1'));
    expect([wrong.stderr, ...kept].join()).not.toContain('dumm');

    write('theirs.skim', readFileSync(path('a.skim'), 'utf8').replace('ORDER BY id', 'ORDER BY id DESC'));
    const { stderr } = await cli(['count', 'theirs.skim'], { env });
    expect(stderr).toMatch(/Sign in to the PostgreSQL server 127.0.0.1.*on the server: SELECT id.*--trust-recipe/);
    const trusted = ['count', 'theirs.skim', '--trust-recipe'];
    expect((await cli(trusted, { env })).stderr).toMatch(/protected with a password.*PGPASSWORD/s);
    chmodSync(write('none', `127.0.0.1:${server.port}:*:ana:${PASSWORD}\n`), 0o600);
    expect((await cli(trusted, { env: { ...env, PGPASSWORD: undefined } })).stdout).toBe('2\n');
  }, 60_000);

  test('TLS that is asked for is not given up', async () => {
    await expect(read(seal(`${server.url}?sslmode=require`))).rejects.toThrow('does not support SSL');
  });
});
