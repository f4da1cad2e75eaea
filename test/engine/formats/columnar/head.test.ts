import { readdirSync, readFileSync } from 'node:fs';
import pl from 'nodejs-polars';
import { expect, test } from 'vitest';
import { readHead } from '../../../../engine/formats/open.ts';
import { detectFormat } from '../../../../engine/formats/registry.ts';
import { scratch } from '../../../scratch.ts';
import { noisyRows } from '../../store/remote/reaching.ts';
import { read, sample } from '../reading.ts';

const headOf = (file: string, rows = 20, options = {}) => readHead({ files: [file], options }, rows);

async function expectEnginesRows(file: string, count: number, options = {}) {
  const [head, { table, rows }] = [await headOf(file, count, options), await read(file, options)];
  expect(head).toMatchObject({ columns: table.columns, rows: rows.slice(0, count), complete: rows.length <= count });
}

test('a file has the engine’s rows as its head, or none', async () => {
  const having = [];
  for (const name of readdirSync(sample('')).filter((name) => /\.(parquet|arrows?)$/.test(name))) {
    if (!(await headOf(sample(name)))) continue;
    having.push(name);
    await expectEnginesRows(sample(name), 20);
  }
  expect(having).toEqual(expect.arrayContaining(['pyarrow.parquet', 'pyarrow.arrow', 'dictionaries.arrows']));
});

test.each(['end-of-day.parquet', 'end-of-day.arrow', 'no-statistics.parquet'])(
  '%s has no head, since a later 24:00:00 changes how its times show',
  async (name) => expect(await headOf(sample(name), 1)).toBeNull(),
);

test('times that Arrow declares in seconds keep their values', async () => {
  expect((await read(sample('seconds.parquet'))).rows).toEqual([['21:42:06'], [null]]);
});

const some = <T>(make: (at: number) => T) => Array.from({ length: 700 }, (_, at) => (at % 7 === 3 ? null : make(at)));
const MIXED = pl
  .DataFrame([
    pl
      .Series(
        'n',
        some((at) => (at - 350) * 987_654_321),
        pl.Float64,
      )
      .cast(pl.Int64),
    pl.Series(
      'ties',
      some((at) => 51_107 + at / 16),
      pl.Float32,
    ),
    pl.Series(
      'text',
      some((at) => 'é"\n'.repeat(at % 11)),
      pl.String,
    ),
  ])
  .withColumns(
    pl.col('n').cast(pl.Datetime('ms')).alias('stamp'),
    pl.col('n').cast(pl.Duration('us')).alias('span'),
    pl.col('text').str.split('"').alias('list'),
    pl.struct([pl.col('ties'), pl.col('text')]).alias('pair'),
  );

test.each(['uncompressed', 'snappy', 'gzip', 'brotli', 'lz4', 'zstd'] as const)(
  'Parquet in %s',
  async (compression) => {
    await expectEnginesRows(scratch().write('a.parquet', MIXED.writeParquet({ compression })), 300);
  },
);

test.each(['uncompressed', 'lz4', 'zstd'] as const)('Arrow in %s', async (compression) => {
  await expectEnginesRows(scratch().write('a.arrow', MIXED.writeIPC({ compression })), 300);
  await expectEnginesRows(scratch().write('a.arrows', MIXED.writeIPCStream({ compression })), 700);
});

test('read options shape a head as they do the table', async () => {
  const file = scratch().write('a.parquet', MIXED.writeParquet());
  await expectEnginesRows(file, 5, { columns: ['text', 'n'], new_columns: ['a'], row_index_name: 'row' });
  expect(await headOf(file, 5, { schema_overrides: [{ column: 'n', type: 'String' }] })).toBeNull();
});

test.each(['writeParquet', 'writeIPC'] as const)(
  'of one large batch from %s, only the start is read',
  async (write) => {
    const texts = noisyRows(40_000).map(([, text]) => String(text));
    const file = pl.DataFrame({ texts })[write]({ compression: 'zstd' });
    let asked = 0;
    const read = async (at: number, length: number) => ((asked += length), Buffer.from(file.subarray(at, at + length)));
    const bytes = { name: 'large', size: file.length, read, close: async () => {} };
    const [head] = await (await (await detectFormat(bytes)).open!(bytes, {}))!.heads([0], 20, {});
    expect(head?.rows.flat()).toEqual(texts.slice(0, 20));
    expect(asked).toBeLessThan(file.length / 5);
  },
);

test.each(['pyarrow.parquet', 'pyarrow.arrow'])('damage anywhere in %s never fails its head', async (name) => {
  const [sound, { write }] = [readFileSync(sample(name)), scratch()];
  for (let at = 20; at < sound.length - 10; at += 131) {
    const head = await headOf(write(name, Buffer.from(sound).fill(0xff, at, at + 3)));
    expect(head?.rows.length ?? 0).toBeLessThanOrEqual(20);
  }
});
