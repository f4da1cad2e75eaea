// What differs on Windows: paths, pipes, the cache's place, and files that are open. test/release runs this under wine too.
import { closeSync, openSync, readdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { parse } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { saveChanges } from '../../engine/export/save/save-changes.ts';
import { writeFolderSafely, writeSafely } from '../../engine/store/safe-write.ts';
import { queryOf } from '../engine/export/exporting.ts';
import { set, stepsAfter } from '../engine/run/editing.ts';
import { scratch } from '../scratch.ts';
import { idle } from '../idle.ts';

const NAME = 'März 注文 (1).csv';
const ORDERS = 'name,city,qty\r\nZoë,Köln,5\r\n张伟,北京,20\r\nBo,Köln,30\r\nAnn,Köln,12\r\n';
const BY_CITY = ['--filter', 'qty>10', '--step', `df.group_by('city').agg(pl.col('qty').sum())`, '--sort', 'qty:desc'];
const TOTALS = '{"city":"Köln","qty":42}\n{"city":"北京","qty":20}\n';
const openInExcel = (file: string) =>
  `“${file}” cannot be written: it is open in Excel or another program; close it there and try again.`;

function orders(files: Record<string, string> = {}) {
  const folder = scratch({ [NAME]: ORDERS, ...files });
  const printed = async (args: string[], more?: Parameters<typeof folder.cli>[1]) => {
    const { status, stdout, stderr } = await folder.cli(args, more);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  };
  return { ...folder, printed };
}

const [GENERIC_READ, GENERIC_WRITE, FILE_SHARE_READ, FILE_SHARE_WRITE, OPEN_EXISTING] = [2 ** 31, 2 ** 30, 1, 2, 3];

/** Opens a file as Excel does: others may only read it. Gives a function that closes it. */
function hold(path: string, sharing = FILE_SHARE_READ): () => void {
  const kernel = createRequire(import.meta.url)('koffi').load('kernel32.dll');
  const create = kernel.func('intptr_t CreateFileW(str16, uint32_t, uint32_t, void *, uint32_t, uint32_t, void *)');
  let handle = create(path, GENERIC_READ + GENERIC_WRITE, sharing, null, OPEN_EXISTING, 0, null);
  expect(handle).toBeGreaterThan(0);
  const close = () => {
    if (handle) kernel.func('int CloseHandle(intptr_t)')(handle);
    handle = 0;
  };
  onTestFinished(close);
  return close;
}

describe.runIf(process.platform === 'win32')('on Windows', () => {
  test('head, count and describe read a file with a name that is not ASCII', async () => {
    const { printed, path } = orders();
    expect(await printed(['head', path(NAME)])).toMatch(/^张伟 +北京 +20$/m);
    expect(await printed(['count', NAME, '--filter', 'qty>10'])).toBe('3\n');
    expect(await printed(['describe', `.\\${NAME}`])).toMatch(/^mean +16\.75$/m);
  });

  test.each(['csv', 'csv.gz', 'xlsx', 'parquet', 'arrow', 'json'])('a sorted group goes to .%s', async (ending) => {
    const { printed, path } = orders();
    await printed(['export', NAME, ...BY_CITY, '-o', path(`Städte.${ending}`)]);
    expect(await printed(['export', `Städte.${ending}`, '--format', 'ndjson'])).toBe(TOTALS);
  });

  test('standard input and output carry bytes unchanged', async () => {
    const { printed } = orders();
    expect(await printed(['export', '-'], { input: ORDERS })).toBe(ORDERS);
  });

  test('a recipe names its files with slashes, and takes another file', async () => {
    const { printed, read } = orders({ 'data/jan.csv': ORDERS, 'recipes/feb.csv': 'name,city,qty\nAl,Ulm,11\n' });
    await printed(['export', 'data\\jan.csv', ...BY_CITY, '-o', 'recipes\\monthly.skim']);
    expect(JSON.parse(read('recipes/monthly.skim')).source.files).toEqual(['../data/jan.csv']);
    expect(await printed(['export', 'recipes\\monthly.skim', '--format', 'ndjson'])).toBe(TOTALS);
    expect(await printed(['export', 'recipes\\monthly.skim', 'recipes\\feb.csv'])).toBe('city,qty\nUlm,11\n');
  });

  test('folders and globs take backslashes, drive letters and any case', async () => {
    const files = { 'in [1]/y=2025/a.csv': 'n\n1\n', 'in [1]/y=2026/B.CSV': 'n\n2\n', 'in [1]/desktop.ini': '[x]' };
    const { printed, path, folder } = orders(files);
    const drive = parse(folder).root.slice(0, 2);
    const both = 'n,y\n1,2025\n2,2026\n';
    expect(await printed(['export', `${path('in [1]')}\\`])).toBe(both);
    expect(await printed(['export', `${path('in [1]')}\\**\\*.csv`])).toBe(both);
    expect(await printed(['count', `${drive.toLowerCase()}in [1]\\y=*\\a.csv`])).toBe('1\n');
    expect(await printed(['count', `\\\\?\\${path(NAME)}`, '--filter', 'qty>10'])).toBe('3\n');
  });

  test('a path may be longer than 260 characters', async () => {
    const deep = Array(4).fill('long'.repeat(20)).join('\\');
    const { printed } = orders({ [`${deep}\\in.csv`]: ORDERS });
    await printed(['export', `${deep}\\in.csv`, ...BY_CITY, '-o', `${deep}\\out.parquet`]);
    expect(await printed(['export', `${deep}\\out.parquet`, '--format', 'ndjson'])).toBe(TOTALS);
  });

  test('a large file streams, is cached under LOCALAPPDATA, and can be replaced by its own export', async () => {
    const rows = Array.from({ length: 300_000 }, (_, at) => `${at},Zoë ${at % 7},${at % 100}\n`);
    const { printed, path, read, folder } = orders({ 'large.csv': `id,name,qty\n${rows.join('')}` });
    const env = { SKIMSHEET_CACHE: '', LOCALAPPDATA: path('Zoë') };
    expect(await printed(['count', 'large.csv', '--filter', 'qty == 7'], { env })).toBe('3000\n');
    expect(readdirSync(path('Zoë/Skimsheet/Cache/entries'))).not.toEqual([]);
    const kept = ['--filter', 'qty < 50', '--sort', 'id:desc'];
    await printed(['export', 'large.csv', ...kept, '-o', 'large.csv', '--overwrite'], { env });
    expect(read('large.csv')).toBe(
      `id,name,qty\n${rows
        .filter((_, at) => at % 100 < 50)
        .reverse()
        .join('')}`,
    );
    expect(await printed(['count', 'large.csv', '--filter', 'qty > 48'], { env })).toBe('3000\n');
    expect(readdirSync(folder).sort()).toEqual([NAME, 'Zoë', 'large.csv']);
  });

  test('the help quotes its examples for cmd.exe and PowerShell', async () => {
    expect(await orders().printed(['export', '--help'])).toContain(`--step "df.unique('id')"`);
  });

  describe('a target that is open in Excel', () => {
    test('is refused before the source is read, and replaced once it is closed', async () => {
      const { cli, printed, path, read } = orders({ 'out.csv': 'old\n', 'broken.parquet': 'PAR1' });
      const close = hold(path('out.csv'));
      const refused = await cli(['export', 'broken.parquet', '-o', 'out.csv', '--overwrite']);
      expect([refused.status, refused.stderr]).toEqual([1, `error: ${openInExcel('out.csv')}\n`]);
      expect(await printed(['export', 'out.csv'])).toBe('old\n');
      close();
      await printed(['export', NAME, '-o', 'out.csv', '--overwrite']);
      expect(read('out.csv')).toBe(ORDERS);
    });

    test('stops a split export that would replace it, and no other', async () => {
      const { cli, printed, path, read } = orders({ 'out/Köln.csv': 'old\n', 'out/北京.csv': 'old\n' });
      hold(path('out/北京.csv'));
      const split = ['export', NAME, '--partition-by', 'city', '-o', 'out', '--overwrite'];
      expect((await cli(split)).stderr).toBe(`error: ${openInExcel('北京.csv')}\n`);
      expect([readdirSync(path('out')), read('out/Köln.csv')]).toEqual([['Köln.csv', '北京.csv'], 'old\n']);
      expect((await cli([...split, '--filter', 'qty == 5'])).status).toBe(0);
      expect(await printed(['count', 'out\\Köln.csv', '--filter', 'qty == 5'])).toBe('1\n');
    });

    test.each([FILE_SHARE_READ, FILE_SHARE_READ + FILE_SHARE_WRITE])(
      'stays whole if it is opened during the export, with sharing %i',
      async (sharing) => {
        const { path, read, folder } = scratch({ 'out.csv': 'old\n' });
        const writing = writeSafely({ path: path('out.csv'), overwrite: true }, async (draft) => {
          await writeFile(draft, 'new\n');
          hold(path('out.csv'), sharing);
        });
        await expect(writing).rejects.toThrow(openInExcel('out.csv'));
        expect([readdirSync(folder), read('out.csv')]).toEqual([['out.csv'], 'old\n']);
      },
    );

    test('puts back the files of a folder that were replaced before it', async () => {
      const { path, read } = scratch({ 'out/a.csv': 'old\n', 'out/b.csv': 'old\n' });
      const target = { path: path('out'), overwrite: true, lastCheck: () => void hold(path('out/b.csv')) };
      const writing = writeFolderSafely(target, async (draft) => {
        for (const name of ['a.csv', 'b.csv']) await writeFile(`${draft}\\${name}`, 'new\n');
      });
      await expect(writing).rejects.toThrow(openInExcel('b.csv'));
      expect([readdirSync(path('out')), read('out/a.csv')]).toEqual([['a.csv', 'b.csv'], 'old\n']);
    });

    test('refuses Save Changes, which then works although the grid is reading the file', async () => {
      const { path: pathOf, read } = orders();
      const path = pathOf(NAME);
      const query = await queryOf(path, await stepsAfter((steps) => queryOf(path, steps), [set(1, 'qty', '6')]));
      const save = () => saveChanges({ query, target: { path, overwrite: true } }, idle);
      const close = hold(path);
      await expect(save()).rejects.toThrow(openInExcel(NAME));
      close();
      const reading = openSync(path, 'r');
      await save().finally(() => closeSync(reading));
      expect(read(NAME)).toBe(ORDERS.replace('5', '6'));
    });
  });
});
