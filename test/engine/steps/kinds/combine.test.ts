import { describe, expect, test } from 'vitest';
import type { Column } from '../../../../engine/model/column.ts';
import type { Recipe, StepOf } from '../../../../engine/model/recipe.ts';
import type { KeyPair } from '../../../../engine/model/steps/reshape.ts';
import { withUsedTables } from '../../../../engine/steps/kinds/index.ts';
import { lossChecks } from '../../../../engine/steps/kinds/probe.ts';
import { countsFrom, repeatWarning } from '../../../../renderer/reshape/join-counts.ts';
import { suggestKeys } from '../../../../engine/steps/parts/likely-keys.ts';
import { likelyValueColumns } from '../../../../renderer/reshape/value-columns.ts';
import { tableName } from '../../../../renderer/reshape/table-names.ts';
import { pasted, tableOf, withStep } from '../tables.ts';

const OTHER = { table: 'other', label: 'Orders' };
const made = (columns: string): Recipe => withStep(pasted('a\n1\n'), `pl.LazyFrame().select(${columns})`);

describe('a join', () => {
  const CUSTOMERS = pasted('id,name\n1,Ada\n2,Bo\n,Cy\n');
  const ORDERS = pasted('id,customer_id,qty\n10,1,5\n11,1,6\n12,3,7\n13,,8\n');
  const BY_ID = [{ own: 'id', other: 'customer_id' }];

  async function joined(form: Partial<StepOf<'join'>>, keys: KeyPair[] = BY_ID, own = CUSTOMERS, other = ORDERS) {
    const step: StepOf<'join'> = { kind: 'join', ...OTHER, how: 'inner', keys, ...form };
    const { lines } = await tableOf(withStep(own, step, other));
    const { rows } = await tableOf(withStep(own, { kind: 'probe', for: 'matches', step }, other));
    return { lines, counts: countsFrom(rows[1] ?? []) };
  }

  test.each<[Partial<StepOf<'join'>>, string]>([
    [{ how: 'left' }, 'id,name,id_other,qty 1,Ada,10,5 1,Ada,11,6 2,Bo,-,- -,Cy,-,-'],
    [{ first_only: true, dropped: ['id'] }, 'id,name,qty 1,Ada,5'],
    [{ how: 'right', dropped: ['id'] }, 'name,customer_id,qty Ada,1,5 Ada,1,6 -,3,7 -,-,8'],
    [{ how: 'full', dropped: ['id'] }, 'id,name,qty 1,Ada,5 1,Ada,6 2,Bo,- -,Cy,- 3,-,7 -,-,8'],
    [{ how: 'semi' }, 'id,name 1,Ada'],
    [{ how: 'anti' }, 'id,name 2,Bo -,Cy'],
  ])('%j', async (form, lines) => expect((await joined(form)).lines.join(' ')).toBe(lines));

  test('is counted beforehand, and warns of repeated keys', async () => {
    const { counts, lines } = await joined({ how: 'cross' });
    expect(lines).toHaveLength(1 + 3 * 4);
    expect(counts).toEqual({
      own: { matched: 1, unmatched: 2, nulls: 1 },
      other: { matched: 2, unmatched: 2, nulls: 1 },
      pairs: 2,
      shared: 0,
    });
    expect(repeatWarning(counts, 'left', 'Orders')).toContain('1 matched row of this table becomes 2 rows');
    expect(repeatWarning(counts, 'right', 'Orders')).toBeUndefined();
    expect(repeatWarning(counts, 'anti', 'Orders')).toBeUndefined();
  });

  const NOON = 'pl.lit(datetime(2024, 1, 2, 12))';
  test.each<[string, string, number, object?]>([
    ['pl.lit(7)', 'pl.lit("7")', 1],
    ['pl.lit(7)', 'pl.lit("007")', 0],
    ['pl.lit(7)', 'pl.lit(" 007")', 1, { as_numbers: true }],
    ['pl.lit(7, pl.UInt64)', 'pl.lit(7, pl.Int8)', 1],
    ['pl.lit(7)', 'pl.lit(7.0)', 1],
    ['pl.lit(7)', 'pl.lit(7.5)', 0],
    ['pl.lit("7.50")', 'pl.lit(7.5)', 1],
    ['pl.lit("a").cast(pl.Categorical)', 'pl.lit("a")', 1],
    ['pl.lit(" Ada")', 'pl.lit("ADA")', 1, { loose: true }],
    ['pl.lit(date(2024, 1, 2))', NOON, 1],
    ['pl.lit(date(2024, 1, 2))', 'pl.lit("2024-01-02")', 1],
    [`${NOON}.dt.replace_time_zone("Europe/Paris")`, `${NOON}.dt.cast_time_unit("ns")`, 1],
    [`${NOON}.dt.replace_time_zone("Europe/Paris")`, `${NOON}.dt.offset_by("-1h").dt.replace_time_zone("UTC")`, 1],
    ['pl.lit(None)', 'pl.lit("a")', 0],
  ])('compares %s with %s', async (own, other, pairs, more = {}) => {
    const [a, b] = [own, other].map((key) => made(`${key}.alias("*"), n=1`));
    const keys = [
      { own: '*', other: '*', ...more },
      { own: 'n', other: 'n' },
    ];
    const { lines, counts } = await joined({ first_only: true, ...more }, keys, a, b);
    expect([lines.length - 1, counts.pairs]).toEqual([pairs, pairs]);
  });

  test('suggests the key that points at a table before a shared name', () => {
    const side = (label: string, ...names: string[]) => ({
      label,
      columns: names.map((name): Column => ({ name, dtype: 'Int64', kind: 'integer' })),
    });
    expect(suggestKeys(side('Companies', 'id', 'City'), side('o.csv', 'id', 'city', 'CompanyID'))).toEqual([
      { own: 'id', other: 'CompanyID' },
      { own: 'City', other: 'city' },
    ]);
    expect(suggestKeys(side('a', 'name', 'sku'), side('b', 'name', 'SKU'))[0]).toEqual({ own: 'sku', other: 'SKU' });
  });
});

/** As the dialog does: it asks each table which columns would lose a value, and makes those text. */
async function appended(own: Recipe, other: Recipe, own_label?: string) {
  const step: StepOf<'append'> = { kind: 'append', ...OTHER, loose: true, own_label };
  const inputs = {
    columns: (await tableOf(own)).columns,
    tables: new Map([['other', (await tableOf(other)).columns]]),
  };
  const as_text: string[] = [];
  for (const side of ['own', 'other'] as const) {
    const probe = { kind: 'probe', for: 'losses', step, side } as const;
    const checks = lossChecks(probe, inputs);
    const answers = checks.length > 0 ? (await tableOf(withStep(own, probe, other))).rows[1]! : [];
    as_text.push(...checks.flatMap(({ name }, at) => (answers[at] === 'true' ? name : [])));
  }
  return tableOf(withStep(own, { ...step, as_text }, other));
}

test('an append matches columns by name, and can tell where each row came from', async () => {
  const { lines } = await appended(pasted('id,Unit Price,a\n1,2,x\n'), pasted('b,unit_price,id\ny,2.5,007\n'), 'Jan');
  expect(lines).toEqual(['id,Unit Price,a,source,b', '1,2.0,x,Jan,-', '007,2.5,-,Orders,y']);
});

test.each([
  ['9007199254740993', '0.5', 'String', '9007199254740993 0.5'],
  ['pl.lit(2**64 - 1, pl.UInt64)', '-1', 'Int128', '18446744073709551615 -1'],
  ['pl.lit("1.25").str.to_decimal(scale=2)', '3', 'Decimal', '1.25 3.00'],
  ['date(2024, 1, 2)', 'datetime(2024, 1, 2, 3)', 'Datetime', '2024-01-02 00:00:00 2024-01-02 03:00:00'],
  ['date(9999, 12, 31)', 'pl.lit(datetime(2024, 1, 2)).dt.cast_time_unit("ns")', 'String', '9999-12-31 2024-01-02'],
  ['date(2024, 1, 2)', '5', 'String', '2024-01-02 5'],
  ['timedelta(hours=1)', 'True', 'String', 'PT1H true'],
  ['None', '5', 'Int', '- 5'],
  ['pl.lit([1])', '5', 'List', '[1],- -,5'],
])('an append of %s and %s loses nothing', async (own, other, type, cells) => {
  const { types, lines } = await appended(made(`a=${own}`), made(`a=${other}`));
  expect(types[0]).toContain(type);
  expect(lines.slice(1).join(' ')).toContain(cells);
});

test('an unpivot turns the like columns at the end', async () => {
  const sales = pasted('name,shop_id,Jan,Feb\nA,1,1,2.5\nB,2,,4\n');
  const { columns } = await tableOf(sales);
  expect(likelyValueColumns(columns)).toEqual(['Jan', 'Feb']);
  const { lines } = await tableOf(
    withStep(sales, { kind: 'unpivot', keep: ['name', 'shop_id'], values_to: 'sales', drop_nulls: true }),
  );
  expect(lines).toEqual(['name,shop_id,name_2,sales', 'A,1,Jan,1.0', 'A,1,Feb,2.5', 'B,2,Feb,4.0']);
});

test('a further table has a Python name, and goes with the last step that names it', () => {
  const recipe = withStep(pasted('a\n'), { kind: 'polars', code: 'df.join(other, on="a")', off: true }, pasted('a\n'));
  const names = ['Größe 2024.csv.gz', 'Other', '2024', 'class', 'Date', '表'].map((label) => tableName(label, recipe));
  expect(names).toEqual(['gro_e_2024', 'other_2', 'table_2024', 'table_class', 'table_date', 'other_2']);
  expect(withUsedTables(recipe)).toBe(recipe);
  expect(withUsedTables({ ...recipe, steps: [{ kind: 'polars', code: 'df.drop("other")' }] })).not.toHaveProperty(
    'tables',
  );
});

test('a full join on whole numbers of two widths gives the wider, as Python Polars does', async () => {
  const narrow = withStep(pasted('k\n1\n2\n'), 'df.cast({"k": pl.UInt32})');
  const step = { kind: 'join', table: 'other', how: 'full', keys: [{ own: 'k', other: 'k' }] };
  const joined = await tableOf(withStep(narrow, step, pasted('k\n-1\n2\n')));
  expect(joined).toMatchObject({ types: ['Int64'], lines: ['k', '1', '2', '-1'] });
});
