import ExcelJS from 'exceljs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, scratch } from '../scratch.ts';

const ORDERS = 'id,region,qty,price\n9007199254740993,north,2,1.5\n2,south,,4.25\n3,north,5,10.0\n';

test('head prints exact values as JSON, and stops at n', async () => {
  const { stdout } = await scratch({ 'in.csv': ORDERS }).cli(['head', 'in.csv', '-n', '2', '--format', 'json']);
  expect(stdout).toContain('"rows":[[9007199254740993,"north",2,1.5],[2,"south",null,4.25]]');
  const [sheet] = JSON.parse(stdout).sheets;
  expect(sheet).toMatchObject({ hidden: false, complete: false });
  expect(sheet.columns.map(({ type }) => type)).toEqual(['Int64', 'String', 'Int64', 'Float64']);
});

test('head shows every sheet, or the one that is named', async () => {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('A').addRows([['x'], [1]]);
  book.addWorksheet('B', { state: 'hidden' }).addRows([['y'], [2], [3]]);
  const { cli } = scratch({ 'in.xlsx': Buffer.from(await book.xlsx.writeBuffer()) });
  expect(JSON.parse((await cli(['head', 'in.xlsx', '--format', 'json'])).stdout).sheets).toMatchObject([
    { name: 'A', hidden: false, rows: [[1]] },
    { name: 'B', hidden: true, rows: [[2], [3]] },
  ]);
  expect((await cli(['head', 'in.xlsx', '--sheet', 'B', '--format', 'csv'])).stdout).toBe('y\n2\n3\n');
  expect((await cli(['count', 'in.xlsx', '--sheet', 'B'])).stdout).toBe('2\n');
  expect((await cli(['count', 'in.xlsx', '--sheet', 'C'])).stderr).toBe(
    'error: “in.xlsx” has no sheet called “C”; it has “A”, “B”.\n',
  );
});

test('count gives rows, or records with --raw, from standard input too', async () => {
  const { cli } = scratch();
  expect((await cli(['count', '-'], { input: ORDERS })).stdout).toBe('3\n');
  expect((await cli(['count', '-', '--raw'], { input: ORDERS })).stdout).toBe('4\n');
});

test('export applies with, filter, sort and select in that order, however they are typed', async () => {
  const steps = [
    '--select',
    'total,id',
    '--sort',
    'total:desc',
    '--filter',
    'total > 1',
    '--with',
    'total = qty * price',
  ];
  expect(await scratch({ 'in.csv': ORDERS }).cli(['export', 'in.csv', ...steps])).toEqual({
    status: 0,
    stdout: 'total,id\n50.0,3\n3.0,9007199254740993\n',
    stderr: '',
  });
});

test('an error points into its formula', async () => {
  const { status, stderr } = await scratch({ 'in.csv': ORDERS }).cli(['export', 'in.csv', '--filter', '1 < qyt']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: .*qty.*\n {2}in step 1 \(filter\):\n {2}1 < qyt\n {6}\^\^\^\n$/);
});

test('a warning offers a flag that settles it', async () => {
  const { cli } = scratch({ 'in.csv': 'day,n\n03/04/2024,1\n' });
  const flag = /--read-as day=day_first/.exec((await cli(['head', 'in.csv'])).stderr)![0];
  expect(await cli(['export', 'in.csv', '--format', 'ndjson', ...flag.split(' ')])).toEqual({
    status: 0,
    stdout: '{"day":"2024-04-03","n":1}\n',
    stderr: '',
  });
});

test.each(['head', 'count', 'export'])('%s names a bad file and the cause in one sentence', async (command) => {
  const noise = Buffer.from(Array.from({ length: 4096 }, (_, at) => (at * at * 31) % 251));
  const { cli, path } = scratch({ 'empty.csv': '', 'noise.csv': noise });
  mkdirSync(path('bare'));
  const causes = { 'gone.csv': 'does not exist', 'empty.csv': 'is empty', 'noise.csv': 'binary', bare: 'holds no' };
  for (const [name, cause] of Object.entries(causes)) {
    const stderr = expect.stringMatching(`^error: [^\n]*“${name}”[^\n]*${cause}[^\n]*\n$`);
    expect(await cli([command, name])).toEqual({ status: 1, stdout: '', stderr });
  }
});

test.each([
  [['head'], 'Name a file'],
  [['head', 'in.csv', '-n', 'ten'], 'whole number'],
  [['head', 'in.csv', '--format', 'xml'], 'one of table, csv, json'],
  [['export', 'in.csv', '--with', 'qty * 2'], 'NAME = FORMULA'],
  [['export', 'in.csv', '--filter'], 'needs a value'],
  [['count', 'in.csv', '--seperator', ';'], 'no option --seperator'],
  [['haed', 'in.csv'], 'neither a file nor one of the commands'],
])('bad usage exits with 2: %j', async (args, message) => {
  expect(await scratch({ 'in.csv': ORDERS }).cli(args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['process.abort()', 'unexpectedly before it had finished'],
  [
    '{ require("fs").writeSync(2, "memory allocation of 8 bytes failed\\n"); process.abort(); }',
    'because it ran out of memory',
  ],
])('an engine that dies by %s becomes a message', async (death, cause) => {
  const { cli, path } = scratch({ 'in.csv': ORDERS, 'die.cjs': `if (process.send) ${death}` });
  const result = await cli(['export', 'in.csv'], {
    env: { NODE_OPTIONS: `--require ${JSON.stringify(path('die.cjs'))}` },
  });
  expect(result).toEqual({
    status: 1,
    stdout: '',
    stderr: `error: The engine stopped ${cause}.\n`,
  });
});

test('head ends quietly when its reader has gone', async () => {
  const { folder } = scratch({ 'in.csv': `a,b\n${'1,some text\n'.repeat(200_000)}` });
  const child = spawn(process.execPath, [CLI, 'head', 'in.csv', '-n', '200000', '--format', 'csv'], { cwd: folder });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  child.stdout.once('data', () => child.stdout.destroy());
  expect({ ended: await once(child, 'close'), stderr }).toEqual({ ended: [0, null], stderr: '' });
});
