import { expect, test } from 'vitest';
import { frameOf, valuesOf } from '../../../engine/language/columns.ts';
import { runScript } from '../../../engine/language/script.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { complaintOf } from '../../../engine/polars/complaints.ts';
import { materialize } from '../../../engine/polars/inline.ts';
import { countRows, schemaOf } from '../../../engine/polars/run.ts';
import { showScript } from './sample.ts';
import { job } from '../../job.ts';

test('a column may be called like a member of the bindings’ DataFrame', async () => {
  const names = ['columns', 'lazy', 'rows', 'height', 'then', 'getColumn', '_df', 'constructor', '__proto__', '0'];
  const frame = await materialize(frameOf(names.map((name) => ({ name, values: [name] }))));
  expect(await schemaOf(frame)).toEqual(names.map((name) => ({ name, dtype: 'String' })));
  expect(await collectCells(frame)).toEqual([names]);
  expect(await countRows(frame)).toBe(1);
  const ran = await runScript(`pl.DataFrame({name: [name] for name in ${JSON.stringify(names)}}).head(1)`, job);
  expect((await valuesOf(ran.frame!)).map(({ values }) => values[0])).toEqual(names);
});

test.each([
  ['df.select("qty", pl.col("qty") * 2)', /two columns called “qty”/],
  [
    'df.select(pl.col("code").str.to_date("%d/%m/%Y"))',
    /“code” from String to Date failed at "INV-2024-007".*Give the format/,
  ],
  ['df.select(pl.col("day") > "x")', /cannot mix Date and text/],
  ['df.with_columns(pl.col("tags").explode())', /different lengths/],
  ['df.select(pl.col("point").struct.field("z"))', /^Field not found: z\.$/],
  ['df.filter(pl.col("qty"))', /“filter” needs Boolean, but was given Int64/],
])('Polars’ complaint about %s is put in a user’s words', async (code, message) => {
  await expect(showScript(code)).rejects.toThrow(message);
});

test('a panic shows no Rust, and a failed write is left to the writer', () => {
  const panic = complaintOf(new Error('panicked at crates/polars-core/src/series/mod.rs:12:5: oops'));
  expect(panic).toMatchObject({ message: 'Skimsheet’s build of Polars cannot do this.' });
  const full = new Error('No space left on device (os error 28)');
  expect(complaintOf(full)).toBe(full);
});
