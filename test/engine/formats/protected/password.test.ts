import * as XLSX from '@e965/xlsx';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import officeCrypto from 'officecrypto-tool';
import { expect, test } from 'vitest';
import { prepareSource } from '../../../../engine/formats/prepare.ts';
import { addEntry, sweepCache } from '../../../../engine/store/cache.ts';
import { endLeases } from '../../../../engine/store/locks/keys.ts';
import { keyHolder } from '../../../../engine/store/locks/source.ts';
import { releaseTest } from '../../../effort.ts';
import { CLI, scratch } from '../../../scratch.ts';
import { compound, readBook, written } from '../workbook/books.ts';
import { zip } from '../xlsx/workbook.ts';
import { idle } from '../../../idle.ts';

const PASSWORD = 'sésame 42';
const SECRET = 'confidential';
const rowsOf = (count: number) => [['n', 'word'], ...Array.from({ length: count }, (_, n) => [n, `${SECRET} ${n}`])];
const locked = (bookType: XLSX.BookType, password = PASSWORD, type?: 'standard', count = 2) =>
  officeCrypto.encrypt(written(bookType, { Pay: rowsOf(count) }), { password, ...(type && { type }) });
const CSV = `n,word\n0,${SECRET} 0\n1,${SECRET} 1\n`;
const BOOK = locked('xlsx');

const filesWith = (text: string, folder: string): string[] =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []).filter(
    (name) => statSync(join(folder, name)).isFile() && readFileSync(join(folder, name)).includes(text),
  );

test('a flag or the environment gives the password, for each kind of encryption', async () => {
  const { cli } = scratch({
    'agile.xlsx': BOOK,
    'standard.xlsb': locked('xlsb', PASSWORD, 'standard'),
    // LibreOffice saved this one.
    'old.xls': readFileSync(new URL('rc4.xls', import.meta.url)),
    'a.py': 'pl.read_excel("agile.xlsx")',
  });
  const printed = await Promise.all([
    cli(['head', 'agile.xlsx', '--format', 'csv', '--password', PASSWORD]),
    cli(['export', 'standard.xlsb'], { env: { SKIMSHEET_PASSWORD: PASSWORD } }),
    cli(['export', 'old.xls', '--password', PASSWORD]),
    cli(['run', 'a.py', '--password', PASSWORD]),
  ]);
  expect(printed).toEqual(Array(4).fill({ status: 0, stdout: CSV, stderr: '' }));
});

test('a missing password, a wrong one and an unknown cipher are told apart', async () => {
  const streams = XLSX.CFB.read(BOOK, { type: 'buffer' });
  const [info, content] = ['EncryptionInfo', 'EncryptedPackage'].map((name) =>
    Buffer.from(XLSX.CFB.find(streams, name).content),
  );
  const { cli } = scratch({
    'a.xlsx': BOOK,
    'rc2.xlsx': compound({
      EncryptionInfo: Buffer.from(info!.toString('latin1').replaceAll('"AES"', '"RC2"'), 'latin1'),
      EncryptedPackage: content!,
    }),
  });
  const [missing, wrong, unknown, python] = await Promise.all([
    cli(['head', 'a.xlsx']),
    cli(['count', 'a.xlsx', '--password', 'guess']),
    cli(['head', 'rc2.xlsx', '--password', PASSWORD]),
    cli(['export', 'a.xlsx', '--format', 'python', '--password', PASSWORD]),
  ]);
  expect(missing).toMatchObject({ status: 1, stderr: expect.stringMatching(/protected with a password.*--password/s) });
  expect(wrong).toMatchObject({ status: 1, stderr: 'error: That is not the password of “a.xlsx”.\n' });
  expect(unknown.stderr).toMatch(/^error: “rc2.xlsx” is encrypted with RC2, which cannot be read/);
  expect(python).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('encrypted') });
});

test('a workbook that Excel opens without asking needs no password', async () => {
  expect((await readBook(locked('xlsx', 'VelvetSweatshop', undefined, 3000))).rows.at(-1)).toEqual([
    '2999',
    `${SECRET} 2999`,
  ]);
});

test('what is stored of a workbook in a zip goes with its key too', async () => {
  const path = scratch().write('a.zip', zip({ 'a.xlsx': BOOK }));
  keyHolder.given = PASSWORD;
  const { files = [] } = await prepareSource({ files: [path], options: {} }, idle);
  const { folder } = await addEntry('columns', 'copies', async () => null, files);
  await sweepCache();
  expect(existsSync(folder)).toBe(true);
  await endLeases();
  await sweepCache();
  expect(existsSync(folder)).toBe(false);
});

test('nothing decrypted outlives a command, or the start after a kill, and no recipe has the password', async () => {
  const { cli, path, read, folder } = scratch({
    'a.xlsx': locked('xlsx', PASSWORD, undefined, 40_000),
    'b.csv': 'a\n1\n',
  });
  const env = { SKIMSHEET_CACHE: path('cache'), SKIMSHEET_PASSWORD: PASSWORD };
  const args = ['export', 'a.xlsx', '--sort', 'word:desc'];
  expect((await cli([...args, '-o', 'a.skim'], { env })).status).toBe(0);
  expect(read('a.skim')).not.toContain('sésame');
  expect((await cli(args, { env })).stdout).toContain(`${SECRET} 39999`);
  expect(filesWith(SECRET, path('cache'))).toEqual([]);

  // Nobody reads its output, so it cannot finish.
  const command = spawn(process.execPath, [CLI, ...args], { cwd: folder, env: { ...process.env, ...env } });
  await once(command.stdout, 'readable');
  expect(filesWith(SECRET, path('cache'))).not.toEqual([]);
  expect((await cli(['count', 'a.xlsx'], { env: { SKIMSHEET_CACHE: path('cache') } })).stderr).toContain(
    'protected with a password',
  );
  command.kill('SIGKILL');
  command.stdout.resume();
  await once(command, 'close');
  await cli(['head', 'b.csv'], { env });
  expect(filesWith(SECRET, path('cache'))).toEqual([]);
});

releaseTest('nor does anything of a workbook in a zip, or of all its sheets', async () => {
  const book = locked('xlsx', PASSWORD, undefined, 80_000);
  const { cli, path } = scratch({ 'a.xlsx': book, 'a.zip': zip({ 'a.xlsx': book }) });
  const env = { SKIMSHEET_CACHE: path('cache'), SKIMSHEET_PASSWORD: PASSWORD };
  for (const source of [['a.zip'], ['a.xlsx', '--all-sheets']]) {
    expect((await cli(['export', ...source, '--sort', 'word:desc'], { env })).stdout).toContain(`${SECRET} 79999`);
    expect(filesWith(SECRET, path('cache'))).toEqual([]);
  }
});
