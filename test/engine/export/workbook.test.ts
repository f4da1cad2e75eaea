import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { exportWorkbook } from '../../../engine/export/workbook.ts';
import { describe } from '../../../engine/model/problem.ts';
import { scratch } from '../../scratch.ts';
import { queryOf, where } from './exporting.ts';
import { idle } from '../../idle.ts';

const FILES = {
  'a.csv': 'id,n\n9007199254740993,1\n2,2\n',
  'long.csv': `text,n\nshort,1\n${'x'.repeat(32_768)},2\n`,
  'out.xlsx': 'old',
};

test('each table is a sheet, and a notice names its sheet', async () => {
  const { path } = scratch(FILES);
  const sheets = [
    { name: 'a', from: await queryOf(path('a.csv'), [where('n > 1')]) },
    { name: 'A', from: await queryOf(path('a.csv')) },
    { name: 'none', from: await queryOf(path('a.csv'), [where('n > 2')]) },
  ];
  const { rows, notices } = await exportWorkbook({ sheets, target: { path: path('out.xlsx'), overwrite: true } }, idle);
  const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(path('out.xlsx'));
  expect(worksheets.map((sheet) => [sheet.name, ...sheet.getColumn(1).values.slice(1)])).toEqual([
    ['a', 'id', 2],
    ['A (2)', 'id', '9007199254740993', 2],
    ['none', 'id'],
  ]);
  expect(rows).toBe(3);
  expect(notices.map(describe)).toEqual([expect.stringMatching(/^In “A”: Some values of “id” are stored as text/)]);
});

test('a sheet that fails leaves the target as it was, and a source is not replaced', async () => {
  const { path, read } = scratch(FILES);
  const sheets = await Promise.all(
    ['a', 'long'].map(async (name) => ({ name, from: await queryOf(path(`${name}.csv`)) })),
  );
  const into = (file: string) => exportWorkbook({ sheets, target: { path: path(file), overwrite: true } }, idle);
  await expect(into('out.xlsx')).rejects.toThrow('In “long”: Row 2 of “text” is longer');
  await expect(into('long.csv')).rejects.toThrow('one of the sheets is read from it');
  expect([read('out.xlsx'), read('long.csv')]).toEqual([FILES['out.xlsx'], FILES['long.csv']]);
});
