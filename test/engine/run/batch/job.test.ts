import { expect, test } from 'vitest';
import { frameOf } from '../../../../engine/language/columns.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { typeName } from '../../../../engine/model/dtype.ts';
import { fingerprint } from '../../../../engine/polars/fingerprint.ts';
import { stringify } from '../../../../engine/polars/json.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { openJob, withJob, type Job } from '../../../../engine/run/batch/job.ts';
import { compileStep } from '../../../../engine/steps/compile.ts';

const tableOf = (...values: bigint[]) => frameOf([{ name: 'n', values }]);
const compiled = (code: string, job: Job, table = tableOf(1n, 2n, 3n)) =>
  compileStep({ kind: 'polars', code }, 0, table, new Map(), job);
const now = new Date('2031-05-06T07:08:09Z');

const LAMBDA = 'df.select(pl.col("n").map_elements(lambda n: "ab"[::-1] * n))';
const CLOCK = 'df.select(at=pl.lit(datetime.now(ZoneInfo("UTC"))).dt.strftime("%F %T"))';

test.each(['df.sample(2)', CLOCK, LAMBDA, 'df.select(pl.col("n").llm.openai(model="m"))'])(
  '%s gives the same plan in every job',
  async (code) => {
    const [one, other] = [await compiled(code, openJob({ now })), await compiled(code, openJob({ now }))];
    expect(stringify(one.frame.plan)).toBe(stringify(other.frame.plan));
    expect(fingerprint(one.frame.plan)).toBe(fingerprint(structuredClone(other.frame.plan)));
  },
);

test('a step reads the clock of its job', async () => {
  expect(await collectCells((await compiled(CLOCK, openJob({ now }))).frame)).toEqual([['2031-05-06 07:08:09']]);
});

test('a copy of a plan tells its types with no job, and runs in one that has compiled the step', async () => {
  const copy = structuredClone((await compiled(LAMBDA, openJob())).frame);
  expect((await schemaOf(copy)).map(({ dtype }) => typeName(dtype))).toEqual(['String']);
  await expect(collectCells(copy)).rejects.toThrow('A plan was run before its calls were resolved');
  await withJob({}, async (job) => {
    await compiled(LAMBDA, job);
    expect(await collectCells(await job.resolve(copy))).toEqual([['ba'], ['baba'], ['bababa']]);
  });
});

test('one step over two tables keeps what each function has captured', () =>
  withJob({}, async (job) => {
    const code = 'top = df["n"].max()\ndf.select(pl.col("n").map_elements(lambda n: top - n, pl.Int64))';
    const [low, high] = [await compiled(code, job, tableOf(1n, 2n)), await compiled(code, job, tableOf(1n, 9n))];
    expect(await collectCells(await job.resolve(low.frame))).toEqual([['1'], ['0']]);
    expect(await collectCells(await job.resolve(high.frame))).toEqual([['8'], ['0']]);
  }));
