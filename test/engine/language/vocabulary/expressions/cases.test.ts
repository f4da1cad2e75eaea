// Each line after `>>>` in cases/ is Python on the tables of tables.py, and is followed by what Python Polars gave
// to scripts/record.mjs.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lastValue } from '../../../../../engine/language/interpreter/execute.ts';
import { Scope } from '../../../../../engine/language/interpreter/scope.ts';
import { Session } from '../../../../../engine/language/interpreter/session.ts';
import { parseScript } from '../../../../../engine/language/syntax/parse.ts';
import { FrameValue, SeriesValue } from '../../../../../engine/language/values.ts';
import { slice } from '../../../../../engine/polars/frame.ts';
import { materialize } from '../../../../../engine/polars/inline.ts';
import { casesText, readCases, refusalOf, rounded, type Case } from '../../recording/cases.ts';
import { showFrame } from '../../sample.ts';
import { job } from '../../../../job.ts';

// A session without a folder is a recipe's.
const RECIPE = {};
const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const [imports, tables] = read('tables.py').split('\n\n').map(parseScript);

const frames = new Map();
const scope = new Scope(new Session());
for (const part of [imports, tables]) await lastValue(part, scope);
for (const name of 'NSTL') {
  const frame = await materialize((await scope.get(name)).frame);
  frames.set(name, frame).set(`${name}0`, await materialize(slice(frame, 0, 0)));
}

async function run(code, setting = { folder: '.' }) {
  const session = new Session({ job, ...setting });
  const scope = new Scope(session);
  await lastValue(imports, scope);
  for (const [name, frame] of frames) scope.set(name, new FrameValue(frame, false));
  const value = await lastValue(parseScript(code), scope);
  const isTable = value instanceof FrameValue || value instanceof SeriesValue;
  const shown = await (isTable
    ? showFrame(await materialize(await session.runnable(value.frame)))
    : session.text(value));
  return { shown: rounded(shown), session };
}

test.each(readdirSync(new URL('cases', import.meta.url)))('%s', { timeout: 120_000 }, async (file) => {
  const [recorded, results] = [readCases(new URL(`cases/${file}`, import.meta.url)), [] as Case[]];
  for (const [code] of recorded) results.push([code, await run(code).then(({ shown }) => shown, refusalOf)]);
  expect(casesText(results)).toBe(casesText(recorded));
});

test.each([
  ['c("i").cumsum()', 'c("i").cum_sum()', 'cum_sum'],
  ['c("i").take([1])', 'c("i").gather([1])', 'gather'],
  ['c("i").suffix("_x")', 'c("i").name.suffix("_x")', 'name.suffix'],
  ['c("g").str.n_chars()', 'c("g").str.len_chars()', 'len_chars'],
  ['c("g").map_dict({"a": 1})', 'c("g").replace_strict({"a": 1}, default=None)', 'replace_strict'],
  ['c("i").rolling_sum(2, min_periods=1)', 'c("i").rolling_sum(2, min_samples=1)', 'min_samples'],
  ['pl.duration(days="j").dt.hours()', 'pl.duration(days="j").dt.total_hours()', 'total_hours'],
  ['pl.concat_list("i", "j").arr.get(1)', 'pl.concat_list("i", "j").list.get(1)', 'list.get'],
  ['c("i").list()', 'c("i").implode()', 'implode()'],
  ['pl.count()', 'pl.len().alias("count")', 'pl.len()'],
  [
    'pl.date_range(datetime(2024, 3, 30), datetime(2024, 4, 1), time_zone="Europe/Berlin")',
    'pl.datetime_range(datetime(2024, 3, 30), datetime(2024, 4, 1), time_zone="Europe/Berlin")',
    'datetime_range',
  ],
])('%s still works, with a hint', async (older, current, now) => {
  const { shown, session } = await run(`N.select(${older})`);
  expect(shown).toBe((await run(`N.select(${current})`)).shown);
  expect(session.notices).toMatchObject([{ kind: 'older-spelling', now }]);
});

test.each([
  'shuffle()',
  'sample(20)',
  'mod(3).rank("random")',
  'unique()',
  'mod(50).mode()',
  'value_counts(sort=True)',
])('in a recipe, %s gives the same each time', async (call) => {
  const once = async () => (await run(`pl.select(pl.int_range(200).${call})`, RECIPE)).shown;
  expect(await once()).toBe(await once());
});

test.each([
  ['c("i").cut([1], labels=["a"])', /2 bins/],
  ['c("i").qcut([0.3, 0.31], labels=["a", "b", "c"]).over("j")', /allow_duplicates/],
  ['c("i").rolling_sum(2, [1, 2])', /^A weighted window allows no nulls.$/],
  ['c("i").cut([float("inf")])', /a list of finite numbers/],
  ['c("i").rolling_sum_by("j", "2 days")', /not a length of time/],
  ['pl.datetime(2024, 1, 1, time_zone="Mars")', /Mars/],
  ['pl.date(2024, 1, "j").dt.add_business_days(1)', /2024-01-06 is not a business day/],
  ['c("i").cast(pl.String).bitwise_and()', /whole numbers or booleans/],
])('%s is explained', (code, words) => expect(run(`N.select(${code})`)).rejects.toThrow(words));
