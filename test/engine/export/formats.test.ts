import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { tableFromIPC } from 'apache-arrow';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { previewExport } from '../../../engine/export/preview.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { scanParquet } from '../../../engine/polars/scan.ts';
import type { ExportProgress } from '../../../engine/model/export-options.ts';
import { adding, exported, exporting, python, queryOf, sortBy, where, type Ask } from './exporting.ts';

const PEOPLE = 'name,n,day\nAnn,1.50,2024-04-25\nZoë,,2024-04-26\n';
const numbers = (count: number) => `n\n${Array.from({ length: count }, (_, at) => `${at}\n`).join('')}`;

test('the name of the target picks the format', async () => {
  const { run, read, path, bytes } = exporting({ 'in.csv': PEOPLE });
  for (const to of ['a.JSONL', 'a.parquet', 'a.feather', 'a.tsv.gz']) expect((await run({ to })).rows).toBe(2);
  expect(read('a.JSONL')).toBe(
    '{"name":"Ann","n":1.5,"day":"2024-04-25"}\n{"name":"Zoë","n":null,"day":"2024-04-26"}\n',
  );
  expect((await collectCells(scanParquet([path('a.parquet')])))[1]).toEqual(['Zoë', null, '2024-04-26']);
  expect([...tableFromIPC(readFileSync(path('a.feather'))).getChild('n')!]).toEqual([1.5, null]);
  expect(String(gunzipSync(bytes('a.tsv.gz')))).toBe(PEOPLE.replaceAll(',', '\t'));
});

test('every option of a CSV applies', async () => {
  const options = {
    separator: '|',
    quote_char: "'",
    quote_style: 'always',
    line_terminator: '\r\n',
    include_bom: true,
  } as const;
  const spelling = { null_value: '-', float_precision: 1, decimal_comma: true, date_format: '%d/%m' };
  expect(await exported(PEOPLE, { ...options, ...spelling })).toBe(
    "\ufeff'name'|'n'|'day'\r\n'Ann'|'1,5'|'25/04'\r\n'Zoë'|'-'|'26/04'\r\n",
  );
  const times = { time_format: '%Hh', datetime_format: '%Y %M', include_header: false };
  expect(await exported('at,when\n09:30:00,2024-04-25 10:45:00\n', times)).toBe('09h,2024 45\n');
});

test('decimals take the decimal comma too', async () => {
  const steps = [python('df.head(1).select(pl.col("n").cast(pl.Decimal(5, 2)))')];
  expect(await exported(PEOPLE, { steps, decimal_comma: true, separator: ';' })).toBe('n\n1,50\n');
});

test.each<[Ask, RegExp]>([
  [{ separator: '::' }, /separator must be one ASCII character/],
  [{ quote_char: ',' }, /separator cannot be the quote/],
  [{ line_terminator: '' }, /line_terminator cannot be empty/],
  [{ encoding: 'klingon' }, /encoding names no encoding/],
  [{ encoding: 'latin1', include_bom: true }, /include_bom is for UTF-8/],
  [{ float_precision: 70_000 }, /float_precision must be/],
  [{ date_format: '%Q' }, /date_format/],
  [{ date_format: '%H' }, /date_format/],
  [{ to: 'a.parquet', gzip: true }, /gzip is only for/],
  [{ to: 'a.xlsx', append: true }, /append is only for/],
  [{ to: 'a.xls' }, /asks for .xls/],
  [{ partition_by: 'nobody' }, /“nobody”, which is not among/],
])('%o is refused', async (ask, message) => {
  await expect(exported(PEOPLE, ask)).rejects.toThrow(message);
});

test('nested values go into CSV as JSON, and bytes as base64', async () => {
  const steps = [
    python(
      'df.head(1).select(l=pl.concat_list("n", "n"), s=pl.struct("name", "day"), b=pl.col("name").cast(pl.Binary))',
    ),
  ];
  expect(await exported(PEOPLE, { steps })).toBe(
    'l,s,b\n"[1.5,1.5]","{""name"":""Ann"",""day"":""2024-04-25""}",QW5u\n',
  );
  expect(await exported(PEOPLE, { steps, to: 'a.ndjson' })).toBe(
    '{"l":[1.5,1.5],"s":{"name":"Ann","day":"2024-04-25"},"b":"QW5u"}\n',
  );
  expect(await exported(PEOPLE, { steps: [python('df.select(pl.col("day").diff())')] })).toBe('day\n\nP1D\n');
});

test('another encoding is written, UTF-16 with its mark', async () => {
  const { run, bytes } = exporting({ 'in.csv': PEOPLE });
  await run({ to: 'west.csv', encoding: 'windows-1252' });
  await run({ to: 'wide.csv', encoding: 'UTF-16' });
  expect(bytes('west.csv')).toEqual(iconv.encode(PEOPLE, 'latin1'));
  expect(bytes('wide.csv')).toEqual(Buffer.from(`\ufeff${PEOPLE}`, 'utf16le'));
});

test('a character that does not fit names its row, whatever line breaks lie in cells before it', async () => {
  const source = `name,note\n${'Zoë?,"two\nlines"\n'.repeat(30_000)}Bo,😀\n`;
  await expect(exported(source, { encoding: 'latin1' })).rejects.toThrow('Row 30,001 holds “😀” (U+1F600)');
  await expect(exported('€,n\na,1\n', { encoding: 'ascii' })).rejects.toThrow('The header holds “€”');
});

test('selected rows go out alone, in the order shown', async () => {
  const steps = [sortBy('n', true)];
  expect(await exported(numbers(10), { steps, rows: [{ first: 1, count: 2 }] })).toBe('n\n8\n7\n');
  const rows = [
    { first: 8, count: 5 },
    { first: 0, count: 2 },
    { first: 1, count: 1 },
  ];
  expect(await exported(numbers(10), { steps, rows })).toBe('n\n9\n8\n1\n0\n');
  expect(await exported(numbers(10), { rows: [] })).toBe('n\n');
});

test('text that a spreadsheet would run is escaped on request, and numbers never are', async () => {
  const source = '=name,n\n=1+1,-2\n+A1,-3.50\n-x,4\n"\tx",5\na=b,6\n';
  const { run, read } = exporting({ 'in.csv': source });
  const { notices } = await run({ escape_formulas: true, steps: [adding('at', '"@" + `=name`'), where('n < 6')] });
  expect(read('out.csv')).toBe("'=name,n,at\n'=1+1,-2,'@=1+1\n'+A1,-3.50,'@+A1\n'-x,4,'@-x\n\"'\tx\",5,'@\tx\n");
  expect(notices).toEqual([]);
});

test.each<Ask>([{}, { normalize: true }, { encoding: 'latin1' }])(
  'formulas are escaped and counted, with %o',
  async (ask) => {
    const rows = (mark: string) =>
      `${mark}=name,n\n${'+49 30 1234,-5\n'.repeat(100_000)}"${mark}=SUM(1,2)",7\n@ann,8\n-,9\n${mark}@SUM(1+1),1\n`;
    const { run, read } = exporting({ 'in.csv': rows('') });
    expect((await run(ask)).notices).toEqual([{ kind: 'formula-cells', cell: '=name', count: 3 }]);
    expect(read('out.csv') === rows("'")).toBe(true);
  },
);

test('formulas keep their bytes on request, in NDJSON, and in a source that replaces itself', async () => {
  const source = 'name,n\n=1+1,"1"\n';
  const { run, read } = exporting({ 'in.csv': source });
  for (const ask of [{ escape_formulas: false }, { to: 'a.ndjson' }, { to: 'in.csv', overwrite: true }])
    expect((await run(ask)).notices).toEqual([]);
  expect([read('out.csv'), read('a.ndjson'), read('in.csv')]).toEqual([source, '{"name":"=1+1","n":1}\n', source]);
  await run({ to: 'copied.csv' });
  expect(read('copied.csv')).toBe('name,n\n\'=1+1,"1"\n');
});

test('formulas are counted over all the files of a split, and an escaped header takes more rows', async () => {
  const { run, read } = exporting({ 'in.csv': '=name,n\n=1+1,1\nAnn,2\n' });
  expect((await run({ to: 'out', max_rows_per_file: 1 })).notices).toMatchObject([{ count: 3 }]);
  await run();
  await run({ append: true });
  expect(read('out.csv')).toBe("'=name,n\n'=1+1,1\nAnn,2\n'=1+1,1\nAnn,2\n");
});

test("where ' is the quote character, the mark is quoted", async () => {
  expect(await exported('name,n\n=1+1,1\n"=A1,2",2\n', { quote_char: "'" })).toBe("name,n\n'''=1+1',1\n'''=A1,2',2\n");
});

test('progress has rows and bytes, and a fraction where the rows are known', async () => {
  const { run, bytes } = exporting({ 'in.csv': numbers(200_000) });
  const [all, some]: [ExportProgress[], ExportProgress[]] = [[], []];
  const done = await run({ report: (progress) => all.push(progress) });
  await run({ to: 'some.csv', steps: [where('n > 5')], report: (progress) => some.push(progress) });
  expect(done).toMatchObject({ rows: 200_000, bytes: bytes().length });
  expect(all.at(-1)).toEqual({ rows: 200_000, bytes: bytes().length, fraction: 1 });
  expect(some.at(-1)).toEqual({ rows: 199_994, bytes: bytes('some.csv').length, fraction: 1 });
});

test('a preview has the first lines, the options in effect, and the warnings', async () => {
  const query = await queryOf(exporting({ 'in.csv': `name;n\r\n${'a;1,50\r\n'.repeat(50)}=€1;2\r\n` }).path('in.csv'));
  const { text, options, notices } = await previewExport(query, {});
  expect(text).toBe(`name;n\r\n${'a;1,50\r\n'.repeat(19)}`);
  expect(options).toMatchObject({ format: 'csv', separator: ';', line_terminator: '\r\n', decimal_comma: true });
  expect(notices).toMatchObject([{ kind: 'formula-cells', count: 1 }]);
  expect((await previewExport(query, { encoding: 'ascii', escape_formulas: true })).notices).toMatchObject([
    { kind: 'unfit-character', row: 51 },
  ]);
  expect((await previewExport(query, { format: 'xlsx' })).text).toBe('');
});
