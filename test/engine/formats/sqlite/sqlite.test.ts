import { readdirSync, readFileSync, rmSync } from 'node:fs';
import Libsql from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { inspectSource, readHead } from '../../../../engine/formats/open.ts';
import { prepareSource } from '../../../../engine/formats/prepare.ts';
import { stampOf } from '../../../../main/stamp.ts';
import { cases, releaseTest } from '../../../effort.ts';
import { mutations, refusedAs } from '../../../mutations.ts';
import { scratch } from '../../../scratch.ts';
import { Server } from '../../store/remote/server.ts';
import { pythonFor, read, readSource } from '../reading.ts';
import { writeDatabase } from './database.ts';

const ON_WINDOWS = process.platform === 'win32';
// These signs mean something in a URI. Windows allows no `?` in a name.
const NAME = ON_WINDOWS ? 'a #1%41.data' : 'a #1?.data';
const database = (sql: string) => writeDatabase(scratch().path(NAME), sql);
const sheetsOf = (file: string) => inspectSource({ files: [file], options: {} }, async ({ book }) => book?.sheets);
const numbers = (count: number) =>
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count}) SELECT i, 'row ' || i AS name FROM n`;

test('values are exact, and the head spells them as the table does', async () => {
  const file = database(`
    CREATE TABLE t(id INTEGER, price REAL, note TEXT, raw BLOB, paid BOOLEAN, day DATE, at DATETIME, none INT, odd DATE, mix, long);
    INSERT INTO t VALUES
      (9223372036854775807, 0.1 + 0.2, 'a' || char(0) || 'é', x'00ff', 1, '2024-02-29', '2024-01-02T03:04:05.5', NULL, '2023-02-29', 1.5, 0.5),
      (-9007199254740993, -1e999, '', x'', 0, NULL, '2024-01-02 03:04:05', NULL, NULL, '007', 9007199254740993)`);
  const { types, rows, warnings } = await read(file);
  expect(Object.values(types).map((type) => type.replace(/\(.*/, ''))).toEqual(
    'Int64 Float64 String Binary Boolean Date Datetime Int64 String String String'.split(' '),
  );
  expect(rows.map((row) => JSON.stringify(row))).toEqual([
    '["9223372036854775807","0.30000000000000004","a\\u0000é","AP8=","true","2024-02-29","2024-01-02 03:04:05.500",null,"2023-02-29","1.5","0.5"]',
    '["-9007199254740993","-inf","","","false",null,"2024-01-02 03:04:05",null,null,"007","9007199254740993"]',
  ]);
  expect(warnings).toMatch(/“mix” is read as text, because it holds numbers and text.\n.*“long”.*would round/);
  expect(await readHead({ files: [file], options: {} }, 5)).toMatchObject({ rows, complete: true });
  await expect(pythonFor({ files: [file], options: {} })).rejects.toThrow('values of different types');
});

test('tables and views are sheets, and their names stay text', async () => {
  const name = `x"; DROP TABLE first; --`;
  const file =
    database(`CREATE VIEW twice AS SELECT 2 * a AS "b""" FROM first; CREATE TABLE first(a INTEGER PRIMARY KEY AUTOINCREMENT);
    CREATE TABLE "x""; DROP TABLE first; --"(c); INSERT INTO first VALUES (4); INSERT INTO "x""; DROP TABLE first; --" VALUES ('c');
    CREATE VIRTUAL TABLE words USING fts5(w); CREATE VIEW broken AS SELECT * FROM gone`);
  const shown = (await sheetsOf(file))?.flatMap(({ name, hidden }) => (hidden ? [] : name));
  expect(shown).toEqual(['first', name, 'words', 'twice', 'broken']);
  const sheet = (sheet: string) => readSource({ files: [file], sheet, options: {} });
  expect((await sheet(name)).rows).toEqual([['c']]);
  expect(await sheet('twice')).toMatchObject({ names: ['b"'], rows: [['8']] });
  await expect(sheet('broken')).rejects.toThrow(`“broken” cannot be read from the database “${NAME}”: no such table`);
  await expect(sheet('first; --')).rejects.toThrow('has no sheet called');
  expect((await read(file)).warnings).toContain('Read the sheet “first”');
  const script = await pythonFor({ files: [file], sheet: name, options: {} });
  expect(script).toMatch(/^import pathlib\nimport sqlite3\n.*x\W+; DROP TABLE first; --.*\?mode=ro/s);
});

test('a query can only read', async () => {
  const { path, folder } = scratch();
  const file = writeDatabase(path('a.db'), 'CREATE TABLE t(a); INSERT INTO t VALUES (1), (3), (2)');
  expect((await read(file, { query: 'SELECT a FROM t ORDER BY a DESC; -- all' })).rows).toEqual([['3'], ['2'], ['1']]);
  for (const query of ['DELETE FROM t RETURNING a', `VACUUM INTO '${path('b.db')}'`])
    await expect(read(file, { query })).rejects.toThrow('“Query” cannot be read');
  expect([readdirSync(folder), (await read(file)).rows.length]).toEqual([['a.db'], 3]);
});

test('text in another encoding is refused until that is named', async () => {
  const file = database(`CREATE TABLE t(a); INSERT INTO t VALUES (CAST(x'636166e9' AS TEXT)), ('é')`);
  await expect(read(file)).rejects.toThrow('column “a” has text that is not valid UTF-8');
  expect((await read(file, { encoding: 'windows-1252' })).rows).toEqual([['café'], ['é']]);
  const wide = database(`PRAGMA encoding = 'UTF-16be'; CREATE TABLE "é"(a); INSERT INTO "é" VALUES ('日本')`);
  expect((await readSource({ files: [wide], sheet: 'é', options: {} })).rows).toEqual([['日本']]);
});

test('a write-ahead log is read, and nothing beside the file is touched', async () => {
  const { path, folder } = scratch();
  // Windows enforces SQLite's locks on the index of a log that is in use.
  const isLocked = (name: string) => ON_WINDOWS && name === 'live.db-shm';
  const contents = () => readdirSync(folder).map((name) => [name, isLocked(name) || readFileSync(path(name), 'hex')]);
  async function expectRows(file: string, rows: string[][]) {
    const before = contents();
    expect((await readHead({ files: [file], options: {} }, 9))?.rows).toEqual(rows);
    expect((await read(file)).rows).toEqual(rows);
    expect(contents()).toEqual(before);
  }
  const start = 'PRAGMA journal_mode = WAL; CREATE TABLE t(a); INSERT INTO t VALUES (1)';
  await expectRows(writeDatabase(path('closed.db'), start), [['1']]);
  await expectRows(writeDatabase(path('crashed.db'), start, { leavesLog: true }), [['1']]);
  writeDatabase(path('copied.db'), start, { leavesLog: true });
  rmSync(path('copied.db-shm'));
  await expectRows(path('copied.db'), [['1']]);

  const writer = new Libsql(path('live.db'));
  onTestFinished(() => void writer.close());
  writer.exec(start);
  await expectRows(path('live.db'), [['1']]);
  const stamp = await stampOf(path('live.db'));
  writer.exec('INSERT INTO t VALUES (2)');
  await expectRows(path('live.db'), [['1'], ['2']]);
  expect(await stampOf(path('live.db'))).not.toBe(stamp);
});

releaseTest('a late value widens its column, and a view without end can be cancelled', async () => {
  const file = database(`CREATE TABLE t AS ${numbers(150_000)}; INSERT INTO t VALUES (0.5, NULL);
    CREATE VIEW endless AS SELECT count(*) FROM (${numbers(1e15)})`);
  const { types, rows } = await read(file);
  expect([types.i, rows.length, rows[149_999]]).toEqual(['Float64', 150_001, ['150000.0', 'row 150000']]);
  const source = { files: [file], sheet: 'endless', options: {} };
  const cancelled = expect(prepareSource(source, { signal: AbortSignal.timeout(500), report() {} })).rejects.toThrow(
    'abort',
  );
  expect(await readHead(source, 5)).toBeNull();
  await cancelled;
});

test('a file on a server has its sheets, and one in a folder is left out', async () => {
  const { path, folder } = scratch({ 'a.csv': 'a\n1\n' });
  const file = writeDatabase(path('b.db'), 'CREATE TABLE one(a); CREATE TABLE two(b); INSERT INTO two VALUES (2)');
  expect(await read(folder)).toMatchObject({ rows: [['1']], warnings: expect.stringContaining('Skipped “b.db”') });
  const server = await new Server().start({ 'b.db': readFileSync(file) });
  onTestFinished(() => server.stop());
  const url = `${server.origin}/b.db`;
  expect(await sheetsOf(url)).toHaveLength(2);
  expect((await readSource({ files: [url], sheet: 'two', options: {} })).rows).toEqual([['2']]);
});

test('damage is refused in a sentence', async () => {
  const { write } = scratch();
  const whole = readFileSync(database(`PRAGMA page_size = 512; CREATE TABLE t AS ${numbers(100)}`));
  await expect(read(write('cut.db', whole.subarray(0, 1200)))).rejects.toThrow('“cut.db” cannot be decoded as SQLite');
  await expect(read(database('CREATE TABLE t(a); DROP TABLE t'))).rejects.toThrow('has no table or view');
  for (const [at, damaged] of mutations(whole, cases(25), 16).entries())
    await read(write(`${at}.db`, damaged)).catch(
      refusedAs('undecodable-file', 'unreadable-file', 'failed-query', 'no-tables'),
    );
}, 60_000);

test('the command line and scripts read it', async () => {
  const { path, cli } = scratch({
    'a.py': 'import polars as pl\npl.read_database_uri("SELECT sum(a) AS s FROM t", "sqlite://a.db")',
  });
  writeDatabase(path('a.db'), 'CREATE TABLE t(a); INSERT INTO t VALUES (1), (2); CREATE VIEW v AS SELECT * FROM gone');
  expect(await cli(['head', 'a.db'])).toMatchObject({ status: 0, stderr: expect.stringContaining('no such table') });
  expect((await cli(['export', 'a.db', '--sheet', 't', '--filter', 'a > 1'])).stdout).toBe('a\n2\n');
  expect((await cli(['run', 'a.py', '--format', 'csv'])).stdout).toBe('s\n3\n');
  const before = readFileSync(path('a.db'));
  expect((await cli(['export', 'a.db', '-o', 'a.db', '--format', 'csv', '--overwrite'])).stderr).toContain(
    'would be lost',
  );
  expect(readFileSync(path('a.db'))).toEqual(before);
});
