import { expect, test } from 'vitest';
import { JOBS } from '../../../engine/jobs.ts';
import { column, from, polars, sources, where } from './recipes.ts';
import { idle } from '../../idle.ts';

const codes = (sound: number) => `n,code\n${'1,7\n'.repeat(sound)}2,x\n`;

test.each([
  [2, column('c', 'code.cast(pl.Int64)')],
  [2, polars('df.with_columns(pl.col("code").replace_strict({"7": 7}))')],
  [150_000, where('code.cast(pl.Int64) > 0')],
])('a fault after %i rows names its step: %j', async (rows, step) => {
  const folder = await sources();
  folder.write('codes.csv', codes(rows));
  const steps = [column('a', 'n.cast(pl.Int8)'), { ...step, off: true }, step, column('z', 'n + 1')];
  const query = await folder.query(from('codes.csv', steps));
  const failure = { problem: { step: 2 }, message: expect.not.stringMatching(/[0-9a-f]{24}/) };
  await expect(JOBS.compute(query, idle)).rejects.toMatchObject(failure);
  const target = { path: folder.path('out.csv'), overwrite: false };
  await expect(JOBS.export({ from: query, target, options: {} }, idle)).rejects.toMatchObject(failure);
});

test('the command line quotes the step', async () => {
  const folder = await sources();
  folder.write('codes.csv', codes(2));
  const { status, stderr } = await folder.cli(['export', 'codes.csv', '--with', 'c = code.cast(pl.Int64)']);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/"x".*\n.*in step 1/) });
});

test.each([
  ['pl.col("code").cast(pl.Int64)', /failed at "x"/],
  ['pl.concat_list("n") * 2', /Arithmetic on lists/],
])('a script over a file that streams places the fault of %s', async (expr, words) => {
  const folder = await sources();
  folder.write('codes.csv', codes(20_000));
  folder.write('s.py', `e = ${expr}\nt = pl.scan_csv("codes.csv", infer_schema_length=None)\nt.select(e).head(99999)`);
  const { stderr } = await folder.cli(['run', 's.py', '-o', 'out.csv']);
  expect(stderr).toMatch(words);
  expect(stderr).toMatch(/s\.py\D+3/);
});
