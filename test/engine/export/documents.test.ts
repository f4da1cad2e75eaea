import { readdirSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratch } from '../../scratch.ts';
import { adding, exported, exporting, python, where } from './exporting.ts';

const ORDERS = 'id,unit_price,who\n9007199254740993,0.1,山田\n2,,"=1\n\x1b[2J"\n';

test('.json gets one array, with every digit', async () => {
  expect(await exported(ORDERS, { to: 'out.json' })).toBe(
    '[\n{"id":9007199254740993,"unit_price":0.1,"who":"山田"},\n{"id":2,"unit_price":null,"who":"=1\\n\\u001b[2J"}\n]\n',
  );
  expect(await exported(ORDERS, { to: 'out.json', steps: [where('id < 0')] })).toBe('[]\n');
  expect(
    JSON.parse(await exported('a\n1\n', { to: 'out.json', steps: [python('df.select(b=pl.lit(b"hi"))')] })),
  ).toEqual([{ b: 'aGk=' }]);
});

test('.md gets a table with numbers on the right, and a computed float as it shows', async () => {
  expect((await exported(ORDERS, { to: 'out.md', steps: [adding('x', 'unit_price * 3')] })).split('\n')).toEqual([
    '| id | unit_price | who | x |',
    '| ---: | ---: | --- | ---: |',
    '| 9007199254740993 | 0.1 | 山田 | 0.3 |',
    String.raw`| 2 |  | =1<br>\\u001b\[2J |  |`,
    '',
  ]);
});

test.each([
  [String.raw`a|b\|`, String.raw`a\|b\\\|`],
  ['*a* _b_ `c` ~d~ $e$', '\\*a\\* \\_b\\_ \\`c\\` \\~d\\~ \\$e\\$'],
  ['<b>![x](y) R&D &amp;', String.raw`\<b>!\[x\](y) R&D \&amp;`],
  ['https://a.example www.a.example', String.raw`https\://a.example www\.a.example`],
  [' a ', '&#32;a&#32;'],
])('in Markdown, %j stays text', async (text, written) => {
  const steps = [python(`pl.DataFrame({${JSON.stringify(text)}: [${JSON.stringify(text)}]})`)];
  expect(await exported('a\n1\n', { to: 'out.md', steps })).toBe(`| ${written} |\n| --- |\n| ${written} |\n`);
});

test('a table lines up, only shows controls, and keeps its header without rows', async () => {
  expect((await exported(ORDERS, { to: 'out.txt', format: 'table' })).split('\n')).toEqual([
    '              id  unit_price  who',
    '           Int64     Float64  String',
    '────────────────  ──────────  ─────────────',
    '9007199254740993         0.1  山田',
    '               2        null  =1\\n\\u001b[2J',
    '',
  ]);
  expect(await exported('a\nx\n', { format: 'table', steps: [python('df.head(0)')] })).toBe('a\nString\n──────\n');
});

test('a long table streams whole into each format', async () => {
  const count = 60_000;
  const rows = Array.from({ length: count }, (_, at) => ({ n: at, t: `é${'x'.repeat(at === count - 1 ? 200 : 70)}` }));
  const { run, read, bytes } = exporting({ 'in.csv': `n,t\n${rows.map(({ n, t }) => `${n},${t}\n`).join('')}` });
  expect((await run({ to: 'out.json.gz' })).rows).toBe(count);
  expect(String(gunzipSync(bytes('out.json.gz'))).replaceAll('\n', '') === JSON.stringify(rows)).toBe(true);
  for (const [format, headings] of [
    ['markdown', 2],
    ['table', 3],
  ] as const) {
    expect((await run({ to: format, format })).rows).toBe(count);
    const lines = read(format).trimEnd().split('\n').slice(headings);
    expect(lines.map((line) => line.replace(/[| ]/g, '')).join() === rows.map(({ n, t }) => n + t).join()).toBe(true);
  }
});

test('each part of a folder is a whole document, and none can be added to', async () => {
  const { run, read, path } = exporting({ 'in.csv': 'k,n\na,1\nb,2\n' });
  await run({ to: 'parts', format: 'markdown', partition_by: 'k' });
  expect(readdirSync(path('parts'))).toEqual(['a.md', 'b.md']);
  expect(read('parts/b.md')).toBe('| k | n |\n| --- | ---: |\n| b | 2 |\n');
  await expect(run({ to: 'out.json', append: true })).rejects.toThrow(/only for CSV, TSV and NDJSON/);
});

test('run and diff print these formats too, and a failure prints nothing', async () => {
  const { cli } = scratch({ 'a.py': 'pl.DataFrame({"a": [1]})', 'a.csv': 'k,n\na,1\n', 'b.csv': 'k,n\na,2\n' });
  expect((await cli(['run', 'a.py', '--format', 'table'])).stdout).toBe('    a\nInt64\n─────\n    1\n');
  const { stdout } = await cli(['diff', 'a.csv', 'b.csv', '--key', 'k', '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject([{ k: 'a', old: '1', new: '2' }]);
  const failing = ['export', 'a.csv', '--step', 'df.cast({"k": pl.Int64})', '--format', 'markdown'];
  expect(await cli(failing)).toMatchObject({ status: 1, stdout: '' });
});
