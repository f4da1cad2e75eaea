import ExcelJS from 'exceljs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { releaseTest, sampleOf } from '../effort.ts';
import { scratch } from '../scratch.ts';

const diff = (old: string | Buffer, now: string, ...flags: string[]) =>
  scratch({ 'old.csv': old, 'new.csv': now }).cli(['diff', 'old.csv', 'new.csv', ...flags]);

const lines = (...rows: string[]) => rows.map((row) => `${row}\n`).join('');

test('compares by meaning across dialects and column orders, and gives cells as they are written', async () => {
  const old = lines(
    'id;day;price;qty;note;gone',
    '1;24/03/2024;1,50;7;;x',
    '2;25/03/2024;2,10;0;a;x',
    '3;26/03/2024;3,00;;b;x',
  );
  const now = lines(
    '"note","qty","price","day","id","fresh"',
    '"b","0.0","3","2024-03-26","3","y"',
    '"","7.0","1.5","2024-03-24","1","y"',
    '"a","0.0","2.20","2024-03-27","2","y"',
  );
  const { status, stdout, stderr } = await diff(old, now, '--key', 'id');
  expect([status, stdout]).toEqual([
    0,
    lines(
      'change;id;column;old;new',
      'changed;2;day;25/03/2024;2024-03-27',
      'changed;2;price;2,10;2.20',
      'changed;3;qty;;0.0',
    ),
  ]);
  expect(stderr).toMatch(
    /“fresh” was added[^]*“gone” was removed[^]*note: 2 rows changed, 0 added, 0 removed, 1 the same/,
  );
});

test('large numbers are exact, and a stray word does not make a whole column differ', async () => {
  const old = lines(
    'k,big,long,n,day,ok,code',
    'a,9007199254740993,0.12345678901234567890123,1.50,2024-01-31,true,7',
    'b,4,1.50,2,2024-02-01,false,8',
  );
  const now = lines(
    'k,big,long,n,day,ok,code',
    'a,9007199254740992,0.123456789012346,1.5,2024-01-31,TRUE,007',
    'b,4.0,1.5,call,soon,maybe,8',
  );
  const { stdout } = await diff(old, now, '--key', 'k');
  expect(stdout).toBe(
    lines(
      'change,k,column,old,new',
      'changed,a,big,9007199254740993,9007199254740992',
      'changed,a,long,0.12345678901234567890123,0.123456789012346',
      'changed,a,code,7,007',
      'changed,b,n,2,call',
      'changed,b,day,2024-02-01,soon',
      'changed,b,ok,false,maybe',
    ),
  );
});

test('a workbook compares with a CSV', async () => {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Stock').addRows([
    ['id', 'price'],
    [1, 7],
    [2, 2.5],
  ]);
  const files = {
    'old.xlsx': Buffer.from(await book.xlsx.writeBuffer()),
    'new.csv': lines('id,price', '1,8', '2,2.50'),
  };
  const { stdout } = await scratch(files).cli(['diff', 'old.xlsx', 'new.csv', '--key', 'id']);
  expect(stdout).toBe(lines('change,id,column,old,new', 'changed,1,price,7,8'));
});

test('without keys, whole rows are compared and duplicates count', async () => {
  const { stdout } = await diff(
    lines('a,b', 'x,1', 'x,1', 'x,1', 'y,', 'z,3'),
    lines('b,a', ',y', '1,x', '3,z', '3,z'),
  );
  expect(stdout).toBe(lines('change,a,b,column,old,new', 'removed,x,1,,,', 'removed,x,1,,,', 'added,z,3,,,'));
});

test('a repeated key is an error, even among equal rows, unless its rows are paired in order', async () => {
  const old = lines('sku,qty', 'a,1', 'a,2', 'b,5', 'b,5');
  expect(await diff(old, old, '--key', 'sku')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('2 rows of the old table have sku “a”, and 1 other key repeats too'),
  });
  expect(await diff(old, lines('sku,qty', 'a,1', 'b,5', 'b,6'), '--key', 'sku', '--in-order')).toMatchObject({
    status: 0,
    stdout: lines('change,sku,column,old,new', 'removed,a,,,', 'changed,b,qty,5,6'),
    stderr: expect.stringContaining('paired in their order'),
  });
});

test('columns may have any name, keys may be blank, and a table may be empty', async () => {
  const head = 'change,old,*,^a$';
  const { stdout } = await diff(
    lines(head, ',1,p,q', 'k,1,p,q'),
    lines(head, 'k,1,r,q', ',1,p,s'),
    '--key',
    'change,old',
  );
  expect(stdout).toBe(lines('change_2,change,old,column,old_2,new', 'changed,,1,^a$,q,s', 'changed,k,1,*,p,r'));
  expect((await diff('id,n\n', 'id,n\n1,2\n', '--key', 'id')).stdout).toBe(
    lines('change,id,column,old,new', 'added,1,,,'),
  );
  expect(await diff('id,n\n1,2\n', 'no,n\n1,2\n', '--key', 'id')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no column .*“id”/),
  });
});

test('marked cells are written as UTF-8 where the source has no arrow', async () => {
  const old = Buffer.from(lines('k,name,seen', 'a,Müller,1', 'b,Bär,1'), 'latin1');
  const { stdout } = await diff(
    old,
    lines('k,name,seen', 'a,,2', 'b,Bär,2'),
    '--key',
    'k',
    '--layout',
    'marked',
    '--ignore',
    'seen',
  );
  expect(stdout).toBe(lines('\ufeffchange,k,name,seen,changed columns', 'changed,a,Müller → (blank),2,name'));
});

test.each(sampleOf(['cells', 'marked'], 2))('the script for %s gives the same rows', async (layout) => {
  const { cli } = scratch({
    'old.csv': lines('id;price', '1;1,10', '2;0,20', '3;5,00'),
    'new.csv': lines('id,price', '2,0.20', '1,1.20', '4,7.00'),
  });
  const args = ['diff', 'old.csv', 'new.csv', '--key', 'id', '--layout', layout];
  const [{ stdout }] = await Promise.all([cli([...args, '--format', 'ndjson']), cli([...args, '-o', 'diff.py'])]);
  expect(stdout.split('\n')).toHaveLength(4);
  expect((await cli(['run', 'diff.py', '--format', 'ndjson'])).stdout).toBe(stdout.replace(/(\d),(\d)/g, '$1.$2'));
});

releaseTest(
  'finds every difference in long files with line breaks in cells, whatever the order of their rows',
  async () => {
    const ids = Array.from({ length: 120_000 }, (_, id) => id);
    const row = (id: number, cents = 0) =>
      `${id},"${id % 500 ? 'a plain, harmless note' : 'two\n""lines""'}",${id % 90}.${cents}0`;
    const old = `Prices\r\n\r\nid,note,price\r\n${ids.map((id) => row(id)).join('\r\n')}`;
    const kept = ids.filter((id) => id % 7001 !== 1).toReversed();
    const now = `id,note,price\n${[...kept.map((id) => row(id, id % 250 === 0 || id === 119_999 ? 5 : 0)), row(120_000)].join('\n')}\n`;
    const expected = ids.flatMap((id) => {
      if (id % 7001 === 1) return [['removed', `${id}`, '', '', '']];
      return id % 250 === 0 || id === 119_999 ? [['changed', `${id}`, 'price', `${id % 90}.00`, `${id % 90}.50`]] : [];
    });
    const { stdout } = await diff(old, now, '--key', 'id');
    expect(Papa.parse(stdout.trim()).data.slice(1)).toEqual([...expected, ['added', '120000', '', '', '']]);
  },
);

test('a wide table has its cells listed in order', async () => {
  const row = (cell: (at: number) => unknown) => Array.from({ length: 80 }, (_, at) => cell(at)).join();
  const head = row((at) => `c${at}`);
  const old = lines(
    head,
    row(() => 1),
    row(() => 2),
  );
  const now = lines(
    head,
    row((at) => (at === 5 ? 0 : 2)),
    row((at) => (at === 9 || at === 79 ? 0 : 1)),
  );
  const { stdout } = await diff(old, now, '--key', 'c0');
  expect(stdout).toBe(lines('change,c0,column,old,new', 'changed,1,c9,1,0', 'changed,1,c79,1,0', 'changed,2,c5,2,0'));
});

test('keys that differ only in case or spaces are pointed out, and match with --loose', async () => {
  const old = lines('shop,sku,price', '1,gone,1', '1,ab-1,2', '1,AB-2 ,15', '2,x,3');
  const now = lines('shop,sku,price', '1,AB-1,2', '1,AB-2,16', '3,X,3');
  const strict = await diff(old, now, '--key', 'shop,sku');
  expect(strict.stderr).toMatch(/shop 1 and sku .?ab-1.? counts as removed and added[^]*3 added, 4 removed/);
  const { stdout, stderr } = await diff(old, now, '--key', 'shop,sku', '--loose');
  expect(stdout).toBe(
    lines(
      'change,shop,sku,column,old,new',
      'removed,1,gone,,,',
      'changed,1,AB-2,price,15,16',
      'removed,2,x,,,',
      'added,3,X,,,',
    ),
  );
  expect(stderr).not.toContain('counts as removed');
});
