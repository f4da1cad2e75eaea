import { afterAll, beforeEach, expect, test } from 'vitest';
import type { BatchFunction, BatchProgress } from '../../../../engine/run/batch/function.ts';
import { BATCH_FUNCTIONS } from '../../../../engine/run/batch/functions.ts';
import { countIn, withWorkspace } from '../../../../engine/run/workspace.ts';
import { withJob, type JobOptions } from '../../../../engine/run/batch/job.ts';
import { frameOf } from '../../../../engine/language/columns.ts';
import { lastValue } from '../../../../engine/language/interpreter/execute.ts';
import { Scope } from '../../../../engine/language/interpreter/scope.ts';
import { Session } from '../../../../engine/language/interpreter/session.ts';
import { parseScript } from '../../../../engine/language/syntax/parse.ts';
import { Callable, FrameValue, type Arguments } from '../../../../engine/language/values.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { slice, type Frame } from '../../../../engine/polars/frame.ts';
import { rehearse } from '../../../../engine/polars/rehearse.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';

const cellsIn = (frame: Frame, options: JobOptions = {}) =>
  withJob(options, (job) => job.resolve(frame).then(collectCells));

let seen = 0;
beforeEach(() => void (seen = 0));

const times: BatchFunction<{ by: number }> = {
  open: ({ by }, run) => ({
    batchRows: 500,
    compute: ([cells = []]) =>
      cells.map((cell, at) => {
        seen++;
        if (cell === '-13') throw run.failure(at, { kind: 'raised', exception: 'ValueError', detail: 'unlucky' });
        if (run.policy.interpret) run.notice({ kind: 'raised', exception: 'Seen', detail: String(seen) });
        return cell === null ? null : String(BigInt(cell as string) * BigInt(by));
      }),
  }),
};
BATCH_FUNCTIONS.times = async () => times;
afterAll(() => void delete BATCH_FUNCTIONS.times);

class Twice extends Callable {
  readonly name = 'twice';
  call = async ({ positional }: Arguments, cx: Session) =>
    cx.batchExpr({ name: 'times', settings: { by: 2 }, dtype: 'Int64' }, [await cx.toExpr(positional[0] ?? null)]);
}

const small = frameOf([
  { name: 'g', values: ['a', 'b', 'a', 'b'] },
  { name: 'n', values: [1n, 2n ** 60n + 1n, null, 4n] },
  { name: 'm', values: [3n, 3n, 1n, 2n] },
  { name: 'l', values: [[1n, 2n], [], null, [2n, null]] },
]);
const long = frameOf([{ name: 'n', values: Array.from({ length: 3000 }, (_, at) => BigInt(at)) }]);

async function planOf(code: string, table = small): Promise<Frame> {
  const scope = new Scope(new Session({ step: 4 }));
  scope.set('df', new FrameValue(table, true));
  scope.set('twice', new Twice());
  const helpers = 'c = pl.col\ndef plain(e): return e * 2\n';
  return ((await lastValue(parseScript(helpers + code), scope)) as FrameValue).frame;
}

test.each([
  'df.with_columns(x=twice(c("n")) + 1, y=twice(twice(c("m"))))',
  'df.select(pl.all(), x=twice(c("n")), y=pl.last())',
  'df.select(twice(c("n", "m")).name.suffix("_2"), twice(c("m")).alias("z").name.keep())',
  'df.select(s=pl.struct(twice(cs.integer())))',
  'df.filter(twice(c("m")) > 4)',
  'df.sort(twice(c("m")), "g").with_columns(twice(c("n")))',
  'df.select(a=twice(c("m").cum_sum()), b=twice(c("m").sum()), c=twice(pl.lit(4, pl.Int64)), d=twice(c("m")).sum())',
  'df.select(twice(c("m").unique(maintain_order=True)))',
  'df.group_by("g").agg(twice(cs.integer()), a=twice(c("m").sum()), b=twice(c("m").cum_sum()), c=twice(c("m")).max())',
  'df.group_by(twice(c("m"))).agg(pl.all().first())',
  'df.with_columns(a=twice(c("m").sum()).over("g"), b=twice(c("m")).sum().over(twice(c("m"))))',
  'df.select(c("l").list.eval(twice(pl.element())))',
  'df.select(pl.struct("m").struct.with_fields(k=twice(pl.field("m"))))',
  'df.join(df.select("m", z="g"), left_on=twice(c("m")), right_on=twice(c("m")))',
  'pl.concat([df.select(twice(c("n"))), df.select(twice(c("n"))).tail(1)])',
  'df.filter(c("m") > 9).with_columns(a=twice(c("n")), b=c("l").list.eval(twice(pl.element())))',
  'df.with_columns(x=twice(c("m"))).with_columns(y=c("x") - c("x").max()).head(1)',
])('%s', async (code) => {
  const [ours, plain] = [await planOf(code), await planOf(code.replaceAll('twice', 'plain'))];
  expect(await schemaOf(ours)).toEqual(await schemaOf(plain));
  await rehearse(ours);
  expect(seen).toBe(0);
  expect(await cellsIn(structuredClone(ours))).toEqual(await cellsIn(plain));
});

test('a limit spares the rest of the rows', async () => {
  const added = await planOf('df.filter(c("n") > 9).with_columns(x=twice(c("n"))).rename({"x": "y"})', long);
  expect(await withWorkspace({}, (space) => countIn(added, space))).toBe(2990);
  expect(await cellsIn(slice(added, 1, 1))).toEqual([['11', '22']]);
  expect(seen).toBe(2);
  const filtered = await planOf('df.filter(twice(c("n")) % 10 == 0)', long);
  expect(await cellsIn(slice(filtered, 0, 3))).toEqual([['0'], ['5'], ['10']]);
  expect(seen).toBeLessThan(100);
  const rare = await planOf('df.filter(twice(c("n")) > 5995)', long);
  expect(await cellsIn(slice(rare, 0, 1))).toEqual([['2998']]);
});

test('a job has its policy, hears of progress and notices, and computes once', async () => {
  const frame = await planOf('df.select(twice(c("n")))', long);
  const heard: BatchProgress[] = [];
  const notices = await withJob({ policy: { interpret: true }, report: (news) => heard.push(news) }, async (job) => {
    expect((await collectCells(await job.resolve(frame))).flat()).toEqual(
      Array.from({ length: 3000 }, (_, at) => String(at * 2)),
    );
    await job.resolve(structuredClone(frame));
    return job.notices();
  });
  expect(heard.at(-1)).toEqual({ done: 3000, rows: 3000 });
  expect(notices).toMatchObject([{ detail: '3000', step: 4 }]);
});

test('a failure names its row, and a cancel stops at the next batch', async () => {
  await expect(cellsIn(await planOf('df.select(twice(1221 - c("n")))', long))).rejects.toMatchObject({
    message: 'The function failed in row 1,235. ValueError: unlucky',
    problem: { step: 4 },
  });
  seen = 0;
  const stop = new AbortController();
  const frame = await planOf('df.select(twice(c("n")))', long);
  await expect(cellsIn(frame, { signal: stop.signal, report: () => stop.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(seen).toBe(500);
});
