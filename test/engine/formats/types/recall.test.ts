import { expect, test } from 'vitest';
import { readHead } from '../../../../engine/formats/open.ts';
import { prepareSource } from '../../../../engine/formats/prepare.ts';
import { typeName } from '../../../../engine/model/dtype.ts';
import { describe, problemOf } from '../../../../engine/model/problem.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { addedTo, withoutTypes } from '../../../../engine/model/remembered.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { asWorkbook } from '../../../e2e/orders.ts';
import { scratch } from '../../../scratch.ts';
import { read, whole } from '../csv/reading.ts';
import { idle } from '../../../idle.ts';

type Content = string | Uint8Array;

async function after(first: string, next: string, options: ReadOptions = {}) {
  const remembered = (await whole(first, options)).table.learnt;
  return read(next, { ...options, remembered });
}

async function tableAt(path: string, options: ReadOptions = {}) {
  const table = await prepareSource({ files: [path], options }, idle);
  const [rows, types] = [await collectCells(table.frame), table.columns.map(({ dtype }) => typeName(dtype))];
  return { table, rows, types, said: table.notices.map(describe).join('\n') };
}

async function fileAfter(ending: string, first: Content, next: Content, options: ReadOptions = {}) {
  const { path } = scratch({ [`1.${ending}`]: first, [`2.${ending}`]: next });
  const remembered = (await tableAt(path(`1.${ending}`), options)).table.learnt;
  const source = { files: [path(`2.${ending}`)], options: { ...options, remembered } };
  return { ...(await tableAt(path(`2.${ending}`), source.options)), head: await readHead(source, 10) };
}

const GERMAN = 'name;amount\nA;1.234,50\nB;2,50\n';
const OPEN = 'name;amount\nA;1.234\nB;2.500\nC;750\n';

test.each<[string, string, string, (string | null)[], ReadOptions?]>([
  ['a comma', GERMAN, OPEN, ['1234.0', '2500.0', '750.0']],
  ['a comma, where errors are ignored', GERMAN, OPEN, ['1234.0', '2500.0', '750.0'], { ignore_errors: true }],
  ['a comma in a new column', GERMAN, 'name;tax\nA;1.234\n', ['1234']],
  ['a point', 'a;b\nx;1,234.5\n', 'a;b\nx;1,234\n', ['1234.0']],
  ['the mark of each column', 'a;b\n1,5;1.5\n', 'a;b\n2,5;1.234\n', ['1.234']],
  ['money', 'a;b\nx;1.234,5 €\n', 'a;b\nx;1.234\n', ['1234.0'], { read_as: [{ column: 'b', as: 'number' }] }],
  ['month first', 'a,b\nx,01/25/2024\n', 'a,b\nx,02/03/2024\n', ['2024-02-03']],
  ['day first', 'a,b\nx,25/01/2024\n', 'a,b\nx,02/03/2024\n', ['2024-03-02']],
  ['a time of day', 'a,b\nx,2024-01-25 10:00\n', 'a,b\nx,2024-02-03\n', ['2024-02-03 00:00:00']],
])('the recipe settles %s, with no notice', async (_what, first, next, values, options) => {
  const { rows, said } = await after(first, next, options);
  expect([rows.map((row) => row[1]), said]).toEqual([values, '']);
});

test('an empty column keeps its type, also for the file after it', async () => {
  const first = 'id,n,f,d,t,b,s\n1,2,1.5,2024-01-05,10:00:00,true,x\n';
  const types = ['Int64', 'Int64', 'Float64', 'Date', 'Time', 'Boolean', 'String'];
  const next = await after(first, 'id,n,f,d,t,b,s\n1,,,,,,\n2,NA,-,n/a,,,\n');
  expect(next).toMatchObject({ types, said: '', rows: ['1', '2'].map((id) => [id, ...Array(6).fill(null)]) });
  expect((await read('id,n,f,d,t,b,s\n', { remembered: next.table.learnt })).types).toEqual(types);
});

test('a column that was empty has no type to keep', async () => {
  expect(await after('a,b\n1,\n', 'a,b\n1,2.5\n')).toMatchObject({ types: ['Int64', 'Float64'], said: '' });
});

test('codes stay text, until the user takes the fix', async () => {
  const [first, next] = ['id,code\n1,A1\n2,007\n', 'id,code\n1,12\n2,NA\n'];
  const { rows, notices } = await after(first, next);
  expect(rows.map((row) => row[1])).toEqual(['12', 'NA']);
  expect(notices).toMatchObject([{ kind: 'kept-as-text', column: 'code' }]);
  const remembered = (await whole(first)).table.learnt;
  expect(await read(next, { ...notices[0]!.fixes![0]!.options, remembered })).toMatchObject({
    types: ['Int64', 'Int64'],
    said: '',
  });
});

test('whole numbers stay whole where a float would round them', async () => {
  expect((await after('a,b\nx,1.5\n', 'a,b\nx,9007199254740993\n')).rows).toEqual([['x', '9007199254740993']]);
});

test.each([
  [GERMAN, 'name;amount\nA;1,234.5\n', '1234.5', /comma as the decimal mark before.*point as the decimal mark/],
  [OPEN.replaceAll(';', '\t'), GERMAN, '1234.5', /point as the decimal mark before.*comma as the decimal mark/],
  ['a,b\nx,01/25/2024\n', 'a,b\nx,25/02/2024\n', '2024-02-25', /month first before.*read day first/],
  ['a,b\nx,1.5\n', 'a,b\nx,3\ny,pending\n', '3', /“b” was read as Float64 before.*text because of “pending” on line 3/],
  ['a,b\nx,1.5\n', 'a,b\nx,2024-01-05\n', '2024-01-05', /as Float64 before, but in this file it is Date/],
])('a file that contradicts %j is read as it shows, with a message', async (first, next, value, message) => {
  const { rows, said } = await after(first, next);
  expect(rows[0]![1]).toBe(value);
  expect(said).toMatch(message);
});

test('the cell that contradicts a type can be read as blank, if it is a placeholder', async () => {
  const next = 'a,b\nx,3\ny,tbd\n';
  const { notices } = await after('a,b\nx,1\n', next);
  expect((await read(next, notices[0]!.fixes![0]!.options)).rows.map((row) => row[1])).toEqual(['3', null]);
});

test('a file that has gone over to the other mark decides for its open columns too', async () => {
  const { rows, kinds } = await after('a;b\n1,5;2,5\n', 'a;b\n1.5;1.234\n');
  expect([rows, kinds]).toEqual([[['1.5', '1.234']], ['other-notation', 'other-notation']]);
});

test('what the user says wins, with no message', async () => {
  const remembered = (await whole(GERMAN)).table.learnt;
  const { rows, said } = await read(OPEN, { remembered, decimal_comma: false });
  expect([rows[0], said]).toEqual([['A', '1.234'], '']);
});

test('text keeps the notation by which VALUE and Change Type read it', async () => {
  const { columns } = await after('a;b\nx;1.234,5\ny;2,5\nz;open\n', 'a;b\nx;1.234\ny;open\n');
  expect(columns[1]).toMatchObject({ dtype: 'String', notation: { mark: ',' } });
});

test('a workbook keeps its types', async () => {
  const sheet = (...row: unknown[]) => asWorkbook({ Sheet: [['id', 'code', 'price', 'disc', 'qty'], row] });
  const next = await fileAfter('xlsx', await sheet(1, 'A1', 1.5, 0.5, 3), await sheet(1, 12, 2, null, 'many'));
  expect(next.types).toEqual(['Int64', 'String', 'Float64', 'Float64', 'String']);
  expect([next.rows, next.head?.rows]).toEqual(Array(2).fill([['1', '12', '2.0', null, 'many']]));
  expect(next.said).toMatch(/“qty” was read as Int64 before, but in this file it is text/);
});

test('a workbook keeps the notation of the text that is converted', async () => {
  const sheet = (...row: unknown[]) => asWorkbook({ Sheet: [['amount', 'day'], row] });
  const schema_overrides = [
    { column: 'amount', type: 'Float64' },
    { column: 'day', type: 'Date' },
  ];
  const first = await sheet('1.234,50', '01/25/2024');
  const open = await fileAfter('xlsx', first, await sheet('1.234', '02/03/2024'), { schema_overrides });
  expect([open.rows, open.said]).toEqual([[['1234.0', '2024-02-03']], '']);
  const other = await fileAfter('xlsx', first, await sheet('1.5', '25/03/2024'), { schema_overrides });
  expect(other.rows).toEqual([['1.5', '2024-03-25']]);
  expect(other.table.notices.map(({ kind }) => kind)).toEqual(['other-notation', 'other-notation']);
});

test('JSON keeps the type of a column of nulls, and tells of another', async () => {
  const { types, said } = await fileAfter('ndjson', '{"a":1.5,"b":1}\n', '{"a":null,"b":"x"}\n');
  expect(types).toEqual(['Float64', 'String']);
  expect(said).toBe('Column “b” was read as Int64 before, but in this file it is text.');
});

test('a folder is remembered as one table, and each of its files follows the recipe', async () => {
  const { path } = scratch({ 'a/1.csv': GERMAN, 'a/2.csv': OPEN, 'b/1.csv': OPEN, 'b/2.csv': 'name;amount\nD;\n' });
  const { rows } = await tableAt(path('b'), { remembered: (await tableAt(path('a'))).table.learnt });
  expect(rows.map((row) => row[1])).toEqual(['1234.0', '2500.0', '750.0', null]);
});

test('a recipe does not read its own workbook a second time', async () => {
  const path = scratch().write('a.xlsx', await asWorkbook({ Sheet: [['a'], [1.5]] }));
  const { learnt, spools } = (await tableAt(path)).table;
  for (const remembered of [learnt, withoutTypes(learnt!)])
    expect((await tableAt(path, { remembered })).table.spools).toEqual(spools);
});

test('a later file adds to what is remembered, and changes none of it', () => {
  const [a, b] = [
    { name: 'a', type: 'Float64' },
    { name: 'b', type: 'Date' },
  ];
  const later = { mark: '.' as const, order: 'day_first' as const, columns: [{ ...a, type: 'String' }, b] };
  expect(addedTo({ mark: ',', columns: [a] }, later)).toEqual({ mark: ',', order: 'day_first', columns: [a, b] });
});

test.each([
  ['Int64', '3.5', '3.5'],
  ['Date', '2024-01-05 10:00', '2024-01-05 10:00:00'],
])('a column that was asked for as %s is offered a type that holds %s', async (type, cell, value) => {
  const text = `a,b\nx,${cell}\n`;
  const problem = await whole(text, { schema_overrides: [{ column: 'b', type }] }).then(() => undefined, problemOf);
  expect((await read(text, problem?.fixes?.[0]?.options)).rows).toEqual([['x', value]]);
  expect(problem?.fixes?.[0]?.options).toHaveProperty('schema_overrides');
});

test('the fix for JSON that is not UTF-8 tells when the next file is', async () => {
  const [json, options] = ['{"a":"Köln"}\n', { encoding: 'windows-1252' }];
  const old = await fileAfter('ndjson', Buffer.from(json, 'latin1'), Buffer.from(json, 'latin1'), options);
  expect([old.rows, old.said]).toEqual([[['Köln']], '']);
  expect((await fileAfter('ndjson', Buffer.from(json, 'latin1'), json, options)).said).toMatch(/looks like UTF-8/);
});

test.each(['a,n\nA,"1,200"\nB,750\n', 'a\tn\nA\t1.200\nB\t750\n'])(
  'whole numbers stay whole in %j, with a warning',
  async (next) => {
    const { rows, said } = await fileAfter('csv', 'a,n\nA,980\nB,750\n', next);
    expect(rows.map(([, n]) => n)).toEqual(['1200', '750']);
    expect(said).toContain('thousands and decimals cannot be told apart');
  },
);
