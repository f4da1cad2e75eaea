import { expect, test, vi } from 'vitest';
import { entryOf } from '../../../renderer/editor/members.ts';
import { pickedName } from '../../../renderer/editor/pick.ts';
import { cursorContextOf } from '../../../renderer/editor/cursor-context.ts';
import { suggest } from '../../../renderer/editor/suggest.ts';

const columns = [
  { name: 'name', dtype: 'String', kind: 'text' },
  { name: 'Unit Price', dtype: 'Float64', kind: 'float' },
  { name: 'day', dtype: 'Date', kind: 'date' },
  { name: 'tags', dtype: { List: 'String' }, kind: 'nested' },
  { name: 'a"b', dtype: 'Int64', kind: 'integer' },
];
const around = {
  columns,
  tables: ['df'],
  others: [{ name: 'Prices', columns: async () => [{ name: 'Item #', dtype: 'String', kind: 'text' }] }],
  functions: [{ name: 'slug', signature: '(text)' }],
  typeOf: async () => undefined,
};

/** `|` is the cursor. */
async function offered(text: string, more = {}) {
  const found = await suggest(text.replace('|', ''), text.indexOf('|'), false, { ...around, ...more });
  return found && new Map(found.items.map((item) => [item.label, item]));
}

test.each([
  ['name.|', ['str.to_uppercase', 'is_null'], ['round', 'dt.year', 'cat.ends_with', 'meta.as_selector']],
  ['x = 2 * `Unit Price`.ro|', ['round'], ['str.to_uppercase', 'dt.year']],
  ['pl.col("day").|', ['dt.year'], ['dt.total_days', 'str.contains', 'round']],
  ['day.dt.|', ['year'], ['total_days', 'is_null']],
  ['tags.|', ['list.len'], ['struct.field', 'arr.len']],
  ['pl.|', ['col', 'when'], ['filter']],
  ['pl.when(day > "a.b(").|', ['then'], ['alias']],
  ['pl.when(a).then(1).|', ['otherwise', 'alias'], []],
  ['(df\n  .filter(pl.col("a") > 1)  # it\'s (\n  .|', ['with_columns'], ['alias']],
  ['df.group_by("name").|', ['agg'], ['with_columns']],
  ['df.select(pl.col("name").|)', ['str.to_uppercase'], ['with_columns']],
  ['unknown.|', ['round', 'str.contains', 'dt.year'], []],
  ['na|', ['name', 'IF', 'pl', 'slug'], ['round']],
  ['name.str.contains("a", li|', ['literal=', 'name'], ['pattern=']],
  ['df.group_by("|', ['name'], ['pl']],
])('%j', async (text, wanted, unwanted) => {
  const items = (await offered(text))!;
  expect([...wanted, ...unwanted].filter((label) => items.has(label))).toEqual(wanted);
});

test.each(['1.|', '1.5|', "name == 'no|", 'name == |', '.|'])('nothing is offered at %j', async (text) => {
  expect(await offered(text)).toBeUndefined();
});

test('the engine gives the type of anything but a plain column', async () => {
  const typeOf = vi.fn(async () => ({ kind: 'integer', dtype: 'UInt32' }));
  const items = (await offered('n = 1 + name.str.len_chars().|', { typeOf }))!;
  expect(typeOf.mock.calls).toEqual([['name.str.len_chars()']]);
  expect([items.has('sqrt'), items.has('str.contains')]).toEqual([true, false]);
});

test('what is inserted is ready to run', async () => {
  expect((await offered('Un|'))!.get('Unit Price')!.insert).toBe('`Unit Price`');
  expect((await offered('pl.col("|'))!.get('a"b')!.insert).toBe('a\\"b"');
  expect((await offered('pl.col("|")'))!.get('day')!.insert).toBe('day');
  const methods = (await offered('name.|'))!;
  expect(methods.get('str.contains')).toMatchObject({ insert: 'str.contains()', inside: true });
  expect(methods.get('is_null')).toMatchObject({ insert: 'is_null()', inside: false });
  expect((await offered('name.is|()'))!.get('is_null')!.insert).toBe('is_null');
});

test.each([
  ['ROUND(name.str.len_chars(), ', 'excel', 'ROUND'],
  ['ROUND(name.str.slice((1 + ', 'Expr.str', 'slice'],
  ['name.is_in(["a)", ', 'Expr', 'is_in'],
])('the cursor after %j is in a known function', (text, owner, name) => {
  expect(entryOf(cursorContextOf(text).call!, [])).toMatchObject({ owner, name });
});

test.each([
  ['total = 2 * ', '', '`Unit Price`'],
  ['a and', '', ' `Unit Price`'],
  ['df.filter(', ')', 'pl.col("Unit Price")'],
  ['pl.col("', '', 'Unit Price"'],
  ['pl.col("', '")', 'Unit Price'],
])('a click on a header between %j and %j', (before, after, typed) => {
  expect(pickedName('Unit Price', before, after, [])).toBe(typed);
});

test.each([
  ['=XLOOKUP(name, Pri|', 'Prices', 'Prices'],
  ['=XLOOKUP(name, prices[|', 'Item #', "Item '#]"],
  ['=VLOOKUP(name, Prices[[a]:[It|]]', 'Item #', "Item '#"],
  ['x = [@Unit P|', 'Unit Price', 'Unit Price]'],
  ['x = SUMIF([|', 'Unit Price', 'Unit Price]'],
  ['=RANK.|', 'EQ', 'EQ()'],
])('%s offers %s', async (text, label, insert) => {
  expect((await offered(text))?.get(label)?.insert).toBe(insert);
});
