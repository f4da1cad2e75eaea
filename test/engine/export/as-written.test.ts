import iconv from 'iconv-lite';
import { readdirSync, rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { runExport } from '../../../engine/export/export.ts';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { prepareQuery } from '../../../engine/run/query.ts';
import { columnsToProve } from '../../../engine/export/prove.ts';
import type { ExportOptions } from '../../../engine/model/export-options.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { entriesFolder } from '../../../engine/store/cache-folder.ts';
import { adding, exported, exporting, python, sortBy, where } from './exporting.ts';
import { idle } from '../../idle.ts';

const [HEADER, A, B, C] = [
  'sku;price;day;ok\n',
  '007;1,50;25.04.2024;TRUE\n',
  '008;10,00;26.04.2024;FALSE\n',
  '009;NA;01.05.2024;TRUE\n',
];
const STOCK = HEADER + A + B + C;

test.each([
  ['semicolons and decimal commas', STOCK],
  ['CRLF and a mark', '\ufeffname,n\r\nAnn,1.50\r\nBo,2.0\r\n'],
  ['CR alone', 'name,n\rAnn,1.50\rBo,2.0\r'],
  ['quotes everywhere', '"name","n"\n"Ann","1.50"\n"B""o","2"\n'],
  ['no header', '1,2.50\n3,4.00\n5,6.10\n'],
  ['blank, padded and repeated names', ',name, name,n\n0,a,b,1\n1,c,d,2\n'],
  ['empty cells, quoted and not', 'name,note,n\nAnn,"",1\nBo,,2\n'],
  ['line breaks in cells', 'name,note\nAnn,"one\r\ntwo"\nBo,"a,b"\n'],
  ['names that look like patterns', 'name,*,^a$\nx,1.0,2.0\ny,3.0,4.0\n'],
  ['bare quotes', 'id\tnote\n1\tgene_id "g1"; name "a";\n2\t"a\tb"\n3\t""\n4\t6" nail\n'],
  ["R's row names", '"speed" "maker"\n"1" 180 "Kia"\n"Car B" NA "Big Co"\n"C" -1.5 "X"\n'],
  ["R's row names and tabs", '"speed"\t"maker"\n"1"\t180\t"Kia"\n"B"\tNA\t"Big Co"\n'],
  ["NumPy's header", '# x y\n1.50 2\n3.25 4\n'],
  ['only a header', 'name,n\n'],
])('a copy with %s is the same bytes', async (_, source) => {
  expect(await exported(source)).toBe(source);
});

test.each(['windows-1252', 'utf-16le', 'utf-16be'])('a copy in %s is the same bytes', async (encoding) => {
  const source = iconv.encode('name;preis\nMüller;1,50\nGröße für Öl;2,00\n', encoding, { addBOM: true });
  const { run, bytes } = exporting({ 'in.csv': source });
  await run();
  expect(bytes()).toEqual(source);
});

test.each<[string, Step, string]>([
  ['a new column', adding('twice', 'column_1 * 2'), '1,2.50,2\n3,4.00,6\n'],
  ['new names', python('df.rename({"column_1": "n", "column_2": "price"})'), 'n,price\n1,2.50\n3,4.00\n'],
  ['a group', python('df.group_by("column_1").len()'), 'column_1,len\n1,1\n3,1\n'],
])('a source with no header, after %s', async (_, step, wanted) => {
  expect(await exported('1,2.50\n3,4.00\n', { steps: [step] })).toBe(wanted);
});

test('the columns taken from a log get a header and quotes', async () => {
  const log = '2024-05-01 10:00:00 INFO up, "fine"\n2024-05-01 10:00:01 WARN low\n';
  const steps = [python('df.select(pl.first().str.slice(25).alias("what, why"), n=1)')];
  expect(await exported(log, { steps })).toBe('"what, why",n\n"up, ""fine""",1\nlow,1\n');
});

test("R's header is whole once the row names are not first, or the separator is another", async () => {
  const source = '"speed" "kg"\n"Car A" 180 950\n"Car B" 210 1320\n';
  expect(await exported(source, { steps: [python('df.select("kg", "speed")')] })).toBe(
    '"kg" "speed"\n950 180\n1320 210\n',
  );
  expect(await exported(source, { separator: ',' })).toBe(',speed,kg\nCar A,180,950\nCar B,210,1320\n');
});

test('bare quotes do not hide a later formula, and are doubled for another separator', async () => {
  const source = 'id\tnote\n1\t6" nail\n2\t=1+1\n';
  expect(await exported(source)).toBe(source.replace('=', "'="));
  expect(await exported(source, { separator: ',' })).toBe('id,note\n1,"6"" nail"\n2,\'=1+1\n');
});

test('title lines are dropped', async () => {
  expect(await exported(`Stock report\n\n${STOCK}`)).toBe(STOCK);
});

test.each<[string, Step[], string]>([
  ['a filter', [where('price > 2')], HEADER + B],
  ['a sort by value', [sortBy('day', true)], HEADER + C + B + A],
  [
    'a choice of columns',
    [{ kind: 'select', columns: ['day', 'sku'] }, where('day > "2024-04-30"')],
    'day;sku\n01.05.2024;009\n',
  ],
  [
    'a new column',
    [where('ok and price > 1'), adding('half', 'price / 2')],
    'sku;price;day;ok;half\n007;1,50;25.04.2024;TRUE;0,75\n',
  ],
  ['a replaced column', [where('sku = "007"'), adding('price', 'price * 3')], `${HEADER}007;4,5;25.04.2024;TRUE\n`],
  ['head', [python('df.head(1)')], HEADER + A],
  ['tail', [python('df.tail(1)')], HEADER + C],
  ['reverse', [python('df.reverse()')], HEADER + C + B + A],
  ['unique', [python('df.unique("ok", keep="first")')], HEADER + A + B],
  ['drop_nulls', [python('df.drop_nulls()')], HEADER + A + B],
  [
    'swapped names',
    [python('df.rename({"price": "day", "day": "price"})'), where('day > 2')],
    `sku;day;price;ok\n${B}`,
  ],
  ['drop', [where('price > 2'), python('df.drop("sku", "ok")')], 'price;day\n10,00;26.04.2024\n'],
  ['a row number', [python('df.with_row_index("n").tail(1)')], `n;${HEADER}2;${C}`],
  ['a prefix', [where('price > 2'), python('df.select(pl.all().name.prefix("x"))')], `xsku;xprice;xday;xok\n${B}`],
  [
    'a choice by type',
    [where('price > 2'), python('df.select(pl.col(pl.String), pl.col(pl.Date))')],
    'sku;day\n008;26.04.2024\n',
  ],
  [
    'a count of all columns',
    [where('price > 2'), python('df.with_columns(n=pl.sum_horizontal(pl.all().is_not_null()))')],
    'sku;price;day;ok;n\n008;10,00;26.04.2024;FALSE;4\n',
  ],
  [
    'a left join',
    [python('df.join(pl.DataFrame({"sku": ["008"], "n": [1]}), on="sku")')],
    'sku;price;day;ok;n\n008;10,00;26.04.2024;FALSE;1\n',
  ],
])('cells keep their text through %s', async (_, steps, expected) => {
  expect(await exported(STOCK, { steps })).toBe(expected);
});

test('rows that a step makes are canonical, in the dialect of the source', async () => {
  const steps = [python('df.group_by("ok").agg(pl.col("price").sum(), pl.col("day").min())')];
  expect(await exported(STOCK, { steps })).toBe('ok;price;day\ntrue;1,5;2024-04-25\nfalse;10,0;2024-04-26\n');
});

test('cells keep their text through a sort outside memory', async () => {
  vi.stubEnv('SKIMSHEET_SORT_MB', '0.02');
  const lines = Array.from({ length: 900 }, (_, at) => `0${at};${at},50\n`);
  const sorted = await exported(`sku;price\n${lines.join('')}`, { steps: [sortBy('price', true)] });
  expect(sorted).toBe(`sku;price\n${lines.toReversed().join('')}`);
  vi.unstubAllEnvs();
});

test('cells keep their text under options that choose rows and columns', async () => {
  const read = { columns: ['day', 'price'], n_rows: 2 };
  expect(await exported(STOCK, { read, steps: [where('price > 2')] })).toMatch(
    /^(day;price\n26.04.2024;10,00|price;day\n10,00;26.04.2024)\n$/,
  );
});

test.each<[ExportOptions & { to?: string }, string]>([
  [{ separator: ',' }, '009,NA,01.05.2024,TRUE\n007,"1,50",25.04.2024,TRUE\n'],
  [{ to: 'out.tsv' }, '009\tNA\t01.05.2024\tTRUE\n007\t1,50\t25.04.2024\tTRUE\n'],
  [{ decimal_comma: false }, '009;;01.05.2024;TRUE\n007;1.5;25.04.2024;TRUE\n'],
  [{ float_precision: 3 }, '009;;01.05.2024;TRUE\n007;1,500;25.04.2024;TRUE\n'],
  [{ date_format: '%y/%m' }, '009;NA;24/05;TRUE\n007;1,50;24/04;TRUE\n'],
  [{ null_value: '?' }, '009;?;01.05.2024;TRUE\n007;1,50;25.04.2024;TRUE\n'],
  [{ quote_style: 'non_numeric' }, '"009";;"01.05.2024";"TRUE"\n"007";1,5;"25.04.2024";"TRUE"\n'],
  [{ normalize: true }, '009,,2024-05-01,true\n007,1.5,2024-04-25,true\n'],
])('%o wins over the source', async (options, expected) => {
  const steps = [where('ok'), sortBy('sku', true)];
  expect(await exported(STOCK, { steps, include_header: false, ...options })).toBe(expected);
});

test('a .tsv becomes a .csv with commas, and otherwise keeps its tabs', async () => {
  const { run, read } = exporting({ 'in.tsv': 'name\tn\nAnn\t1.50\n' });
  await run({ to: 'out.csv' });
  await run({ to: 'out.txt' });
  expect([read('out.csv'), read('out.txt')]).toEqual(['name,n\nAnn,1.50\n', 'name\tn\nAnn\t1.50\n']);
});

test('with quoting off, quotes stay plain text, and only a cell that would fall apart gets them', async () => {
  const steps = [adding('both', 'name + ",x"')];
  expect(await exported('name,size\nnail,6"\n', { read: { quote_char: null }, steps })).toBe(
    'name,size,both\nnail,6","nail,x"\n',
  );
});

test('only the columns that steps read are proven, and only where the rest go out as text', () => {
  const columns = ['sku', 'price', 'day'];
  const proven = (steps: Step[], options: ExportOptions = {}, path: string | null = 'out.csv') =>
    columnsToProve({ source: { files: ['in.csv'], options: {} }, steps }, options, path)?.filter((name) =>
      columns.includes(name),
    );
  expect(proven([])).toEqual([]);
  expect(proven([where('price > 1'), sortBy('day')], {}, null)).toEqual(['price', 'day']);
  expect(proven([python('df.group_by("sku").len()')])).toBeUndefined();
  expect(proven([], {}, 'out.parquet')).toBeUndefined();
  for (const options of [{ normalize: true }, { float_precision: 1 }, { null_value: '' }, { escape_formulas: true }]) {
    expect(proven([], options)).toBeUndefined();
  }
});

test('a small export leaves none of its data in the cache', async () => {
  rmSync(entriesFolder(), { recursive: true, force: true });
  const steps = [where('n > 1'), sortBy('n', true)];
  expect(await exported('n,note\n1,"a"\n2,"b"\n3,c\n', { steps })).toBe('n,note\n3,c\n2,"b"\n');
  const files = readdirSync(entriesFolder(), { recursive: true }).map(String);
  expect(files.filter((name) => /\.(arrow|ids)$/.test(name))).toEqual([]);
});

test("a further table's cells are spelt in the source's dialect, and not in their own", async () => {
  const { path, read } = exporting({ 'in.csv': 'sku,price\n1,2.50\n', 'other.csv': STOCK });
  const sourceOf = (name: string) => ({ files: [path(name)], options: {} });
  const recipe = {
    source: sourceOf('in.csv'),
    steps: [python('other.select("price").head(2)')],
    tables: [{ name: 'other', recipe: { source: sourceOf('other.csv'), steps: [] } }],
  };
  const from = await prepareQuery(recipe, (source) => prepareSource(source, idle));
  await runExport({ from, target: { path: path('out.csv'), overwrite: false }, options: {} }, idle);
  expect(read('out.csv')).toBe('price\n1.5\n10.0\n');
});
