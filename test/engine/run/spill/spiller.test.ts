// Under a tiny budget, groups, duplicates, windows and joins are done in parts. Polars' own result is the expected one.
import fc from 'fast-check';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { runScript } from '../../../../engine/language/script.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { concat, type Frame } from '../../../../engine/polars/frame.ts';
import { hold } from '../../../../engine/polars/frames/table.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { openSpiller } from '../../../../engine/run/spill/spiller.ts';
import { scriptFiles } from '../../../../engine/script-files.ts';
import { cases, IN_FULL, sampleOf } from '../../../effort.ts';
import { job } from '../../../job.ts';
import { scratch } from '../../../scratch.ts';

const BUDGET_BYTES = 16_000;
beforeEach(() => {
  vi.stubEnv('SKIMSHEET_SPILL_MB', String(BUDGET_BYTES / 2 ** 20));
  vi.stubEnv('SKIMSHEET_SORT_MB', '1');
});

const many = (count: number, make: (at: number) => string) => Array.from({ length: count }, (_, at) => make(at));

const CELLS: Record<string, (string | null)[]> = {
  float: ['NaN', '-NaN', 'inf', '0.0', '-0.0', '1.5', '-2', null],
  whole: [...many(150, String), '9007199254740993', '9007199254740992', null],
  text: [...many(90, (at) => `${'long '.repeat(at % 5)}${at}`), '', 'é', null],
  skewed: [...many(100, () => '7'), ...many(40, String), null],
  blank: [...many(60, () => '').map(() => null), ...many(30, String)],
  four: ['north', 'south', 'east', null],
};
const TYPED = `id=pl.col("id").cast(pl.Int64), float=pl.col("float").cast(pl.Float64), whole=pl.col("whole").cast(pl.Int64),
  skewed=pl.col("skewed").cast(pl.Int32), category=pl.col("text").cast(pl.Categorical),
  day=pl.col("blank").cast(pl.Int32).cast(pl.Date), late=pl.max_horizontal(pl.col("id").cast(pl.Int64), 200)`;
const KEYS = [...Object.keys(CELLS), 'id', 'category', 'day', 'late'];

function lines(count: number, seed: number): string {
  const cells = Object.fromEntries(Object.entries(CELLS).map(([name, values]) => [name, fc.constantFrom(...values)]));
  const rows = fc.sample(fc.noBias(fc.record(cells)), { seed, numRuns: count });
  return rows.map((row, id) => JSON.stringify({ id: String(id), ...row })).join('\n');
}

function tables() {
  const folder = scratch({ 'df.ndjson': lines(400, 1), 'other.ndjson': lines(260, 2) });
  const scan = (name: string) =>
    `${name} = pl.scan_ndjson(${JSON.stringify(folder.path(`${name}.ndjson`))}).with_columns(${TYPED})`;
  return async (code: string): Promise<Frame> => {
    const script = ['import polars as pl', scan('df'), scan('other'), code].join('\n');
    return (await runScript(script, job, { files: scriptFiles })).frame!;
  };
}

/** Equal keys may be spelt in two ways, and any of a group's may stand for it. */
const cellsOf = async (frame: Frame) =>
  (await collectCells(frame)).map((row) => row.map((cell) => cell?.replaceAll('-0.0', '0.0')));

async function expectAlike(frame: Frame, { ordered = true, spills = true } = {}): Promise<void> {
  const spiller = openSpiller(new AbortController().signal);
  onTestFinished(spiller.dispose);
  const ours = concat((await spiller.inPieces(frame)).map((piece) => piece.frame));
  if (spills) expect(ours).not.toEqual(concat([frame]));
  expect(await schemaOf(ours)).toEqual(await schemaOf(frame));
  const [found, expected] = [await cellsOf(ours), await cellsOf(await hold(frame, job.scratch))];
  const lined = (rows: unknown[]) => rows.map((row) => JSON.stringify(row));
  expect(ordered ? lined(found) : lined(found).sort()).toEqual(ordered ? lined(expected) : lined(expected).sort());
}

function holds(codes: fc.Arbitrary<string>, runs: number): Promise<void> {
  const frameOf = tables();
  const property = fc.asyncProperty(fc.noBias(codes), async (code) =>
    expectAlike(await frameOf(code), { ordered: !code.includes('"none")') }),
  );
  return fc.assert(property, { seed: 1, numRuns: cases(runs), endOnFailure: true });
}

const keys = fc
  .uniqueArray(fc.constantFrom(...KEYS), { minLength: 1, maxLength: 2 })
  .map((names) => JSON.stringify(names));
const text = (make: (...parts: string[]) => string, ...parts: (string[] | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (Array.isArray(part) ? fc.constantFrom(...part) : part))).map((all) => make(...all));

const AGGREGATES = [
  'n=pl.len(), sum=pl.col("id").sum()',
  'a=pl.col("text").first(), z=pl.col("id").last()',
  'median=pl.col("id").median(), values=pl.col("text").n_unique()',
  'ids=pl.col("id")',
  'pl.col(pl.Int64).max().name.suffix("_most")',
  'running=pl.col("id").cum_sum().last(), mean=(pl.col("id") * 2).mean()',
  '',
];

test('groups', () =>
  holds(
    text((by, aggs) => `df.group_by(${by}, maintain_order=True).agg(${aggs})`, keys, AGGREGATES),
    12,
  ));

test('groups of which most have one row', () =>
  holds(
    text(
      (key, other, aggs) => `df.group_by(${other}, key=${key}, maintain_order=True).agg(${aggs})`,
      ['pl.col("id")', 'pl.col("late")', 'pl.when(pl.col("id") % 9 > 0).then("id")', 'pl.col("id") % 370'],
      ['"four"', '"category"', '"float"'],
      AGGREGATES,
    ),
    6,
  ));

test('duplicates', () =>
  holds(
    text((by, keep) => `df.unique(${by}, keep="${keep}", maintain_order=True)`, keys, ['first', 'last', 'none']),
    8,
  ));

const WINDOWS = [
  'pl.col("id").sum()',
  'pl.len()',
  'pl.col("id").median()',
  'pl.col("text").n_unique()',
  'pl.col("id").cum_sum()',
  'pl.col("text").shift(1)',
  'pl.col("blank").forward_fill()',
  'pl.int_range(pl.len())',
  '(pl.col("id") - pl.col("id").max())',
  'pl.col("whole").rank("min")',
  'pl.col("text").is_duplicated()',
];

test('windows', () =>
  holds(
    text((of, by, order) => `df.with_columns(made=${of}.over(${by}${order}))`, WINDOWS, keys, [
      '',
      '',
      ', order_by=(pl.col("id") * 37) % 401',
    ]),
    14,
  ));

test('ranks and marks', () => {
  const ranks = text(
    (method, down) => `rank("${method}", descending=${down})`,
    ['min', 'max', 'dense', 'average', 'ordinal'],
    ['True', 'False'],
  );
  const marks = fc.constantFrom('is_duplicated()', 'is_unique()', 'is_first_distinct()', 'is_last_distinct()');
  const columns = KEYS.filter((name) => name !== 'category');
  return holds(
    text((name, call) => `df.with_columns(made=pl.col("${name}").${call})`, columns, fc.oneof(ranks, marks)),
    10,
  );
});

test('joins', () => {
  const join = (by: string, how: string, nulls: string, order: string) =>
    `df.join(other, on=${by}, how="${how}", nulls_equal=${nulls}, maintain_order="${/semi|anti/.test(how) ? 'left' : order}")`;
  const few = fc.constantFrom(
    '["id"]',
    '["whole"]',
    '["text"]',
    '["category"]',
    // These keys have so few values that a join gives thousands of rows.
    ...(IN_FULL ? ['["float", "four"]'] : []),
    '["day", "whole"]',
  );
  const hows = ['inner', 'left', 'right', 'full', 'semi', 'anti'];
  return holds(text(join, few, hows, ['True', 'False'], ['left_right', 'right_left', 'none']), 8);
});

test('joins by a key that rises on both sides', () => {
  const side = (name: string) =>
    text(
      (kept, key) => `${name}.filter(${kept}).with_columns(key=${key})`,
      ['True', 'pl.col("id") % 3 > 0', 'pl.col("id") > 190', 'pl.col("id") < 0'],
      ['pl.col("id")', 'pl.col("id") * 5 - 600', 'pl.col("id") + 1000'],
    );
  const typed = (frame: string, type: string) => `${frame}.with_columns(pl.col("key").cast(${type}))`;
  const join = (left: string, right: string, type: string, how: string) =>
    `${typed(left, type)}.join(${typed(right || left, type)}, on="key", how="${how}", maintain_order="left_right")`;
  const right = fc.oneof(side('other'), side('df'), fc.constant(''));
  return holds(text(join, side('df'), right, ['pl.Int32', 'pl.Date', 'pl.Datetime("ns")'], ['inner', 'left']), 8);
});

test('as-of joins within groups', () => {
  // Beside a null on the right, Polars' own nearest join within groups passes over an exact match.
  const right = (on: string, strategy: string) =>
    `other.with_columns(at=${on} + 30)${strategy === 'nearest' ? '.drop_nulls("at")' : ''}`;
  const join = (on: string, by: string, strategy: string, more: string) =>
    `df.with_columns(at=${on}).join_asof(${right(on, strategy)}, on="at", by=${by}, strategy="${strategy}"${more})`;
  const ons = ['pl.col("id")', '(pl.col("id") // 7)', 'pl.when(pl.col("id") % 11 > 0).then("id")'];
  const bys = ['"four"', '"skewed"', '"blank"', '"category"', '["four", "late"]', '"float"'];
  const more = ['', ', allow_exact_matches=False', ', tolerance=9, coalesce=False'];
  return holds(text(join, ons, bys, ['backward', 'forward', 'nearest'], more), 6);
});

test.each(
  sampleOf(
    [
      'df.group_by("whole", "four", maintain_order=True).len().sort("four", "whole")',
      'df.join(other.unique("text", keep="last"), on="text", how="left", maintain_order="left")',
      'df.join(other.group_by("whole", "late", maintain_order=True).len(), on="whole", maintain_order="left_right")',
      'df.unique(maintain_order=True)',
      'df.group_by((pl.col("id") // 2).alias("id"), maintain_order=True).agg(pl.all().first())',
      'df.group_by("whole", maintain_order=True).having(pl.len() > 2).agg(pl.col("id").min())',
      'df.group_by(pl.struct("whole", "float"), maintain_order=True).len()',
      'df.group_by(pl.concat_list("whole", "skewed"), maintain_order=True).len()',
      'df.group_by("late", maintain_order=True).len().sort("len", "late").tail(150)',
      'df.group_by("late", maintain_order=True).agg(pl.all().first(), ids="id", median=pl.col("float").median(), n=pl.len())',
      'df.group_by("id", "category", pl.lit(1), maintain_order=True).agg(pl.col("text").n_unique(), pl.col("whole").sum(), pl.col("float").std())',
      'df.group_by("late", "float", maintain_order=True).having(pl.col("whole").max() > 70).agg(pl.col("late").alias("own")).head(90)',
      'df.group_by(pl.struct("id", "float"), pl.concat_list("whole"), maintain_order=True).agg(pl.col("text").sort().head(2), one=1)',
      'df.filter(pl.col("id") < 0).group_by("id").len()',
      'df.select(pl.col("text").n_unique(), pl.col("id").sum())',
      'df.filter(pl.col("id") > pl.col("id").mean().over("whole"), ~pl.struct("text", "four").is_duplicated())',
      'df.with_columns(share=pl.col("id") / pl.col("id").sum(), back=pl.col("text").reverse(), n=pl.len())',
      'df.with_columns(pl.col(pl.Int64).min().over("four", "text"))',
      'df.with_columns(made=pl.col("id").cum_sum().over(order_by=-pl.col("id")))',
      'df.select("id", made=(pl.col("id") - pl.col("id").mean().over("four")).rank("dense"))',
      'df.head(9).join(other.with_columns(whole=pl.lit(None, pl.Int64)), on="whole", how="full", maintain_order="left_right")',
      'df.filter(pl.col("id") % 9 == 0).join(other, on="skewed", how="full", maintain_order="left_right").select("id", "id_right", "text_right", "text")',
      'df.join(other, left_on="skewed", right_on="id", how="left", maintain_order="left_right")',
      'df.join(df, left_on=pl.col("id") + 1, right_on="id", maintain_order="left_right").select("id_right", "text")',
      'df.join(other, on="whole", maintain_order="left_right").head(20)',
      'df.select("id").filter(pl.col("id") % 3 > 0).join(other.filter(pl.col("id") % 5 > 0), on="id", how="left", maintain_order="left").with_row_index()',
      'df.select("id").join(other.filter(pl.col("id") % 5 > 0), on="id", coalesce=False, maintain_order="left")',
      'df.head(10).join(other, on="whole", how="left", maintain_order="left_right")',
      'df.join(other, on="text", how="full", coalesce=True).select(pl.len(), pl.col("id_right").sum())',
      'df.join(df.group_by("whole").agg(n=pl.len()), on="whole", maintain_order="left").unique("text", maintain_order=True).with_row_index()',
    ],
    2,
  ),
)('%s', async (code) => expectAlike(await tables()(code)));

test('a join still checks its keys', async () => {
  const frame = await tables()('df.join(other, on="whole", validate="m:1")');
  await expect(expectAlike(frame)).rejects.toThrow(/m:1|repeat|unique/);
});

test('what fits in memory is left to Polars', async () => {
  vi.stubEnv('SKIMSHEET_SPILL_MB', '1');
  const frame = await tables()(
    'df.unique("text").join(other, on="id").with_columns(pl.len().over("four")).group_by("id").len()',
  );
  const spiller = openSpiller(new AbortController().signal);
  onTestFinished(spiller.dispose);
  expect(await spiller.inBudget(frame)).toEqual(frame);
});
