// Headers with blank cells, with years, and of two rows. A sheet must read as the same cells do in a CSV.
import { expect, test } from 'vitest';
import { read as readText } from '../csv/reading.ts';
import { read as readSheet, workbook, type Value } from '../xlsx/workbook.ts';

/** Lines are parted by ` / `. In a sheet, digits after an apostrophe are text. */
const valueOf = (cell: string): Value => (/^[\d.]+$/.test(cell) ? Number(cell) : cell.replace("'", '') || null);
const sheetOf = (lines: string) => workbook(lines.split(' / ').map((line) => line.split(',').map(valueOf)));
const textOf = (lines: string) => `${lines.replaceAll(' / ', '\n').replaceAll("'", '')}\n`;

const SALES = 'North,12,1200.5,1500,0.2 / South,13,900,250.25,0.1';
const OF_SALES = 'Region,Code,Sales 2023,Sales 2024,Growth';

test.each<[title: string, lines: string, names: string, firsts: string]>([
  ['a blank corner', ',Mon,Tue,Wed / Ann,off,off,off / Bob,8,8,7 / Cy,6,8,8', 'column_1,Mon,Tue,Wed', 'Ann,Bob,Cy'],
  ['a blank corner over “day”', ',Mon,Tue / Ann,day off,ill / Bob,8,8 / Cy,6,8', 'column_1,Mon,Tue', 'Ann,Bob,Cy'],
  ['a blank name', 'Name,,Score / Ann,Smith,absent / Bob,Fox,30 / Cy,Lee,31', 'Name,column_2,Score', 'Ann,Bob,Cy'],
  ['a blank name and cell', 'Name,,Score / Ann,Smith, / Bob,Fox,30 / Cy,Lee,31', 'Name,column_2,Score', 'Ann,Bob,Cy'],
  [
    'names for the first columns only',
    'Name,City,,, / Ann,York,red,big,yes / Bob,Hull,blue,small,no / Cy,Ely,red,big,no',
    'Name,City,column_3,column_4,column_5',
    'Ann,Bob,Cy',
  ],
  ['years over the like', 'Country,2021,2023 / UK,2000,2010 / FR,1990,2001', 'Country,2021,2023', 'UK,FR'],
  [
    'years that count up',
    'Land,2021,2022,2023 / UK,2000,2010,2030 / FR,1990,2001,2005',
    'Land,2021,2022,2023',
    'UK,FR',
  ],
  ['years as data', 'Ann,1990,1994 / Bob,1985,2001 / Cy,2002,2003', 'column_1,column_2,column_3', 'Ann,Bob,Cy'],
  [
    'years under a blank name',
    'Name,Term,,Role / Ann,2001,2002,cook / Bob,15,17,clerk / Cy,3,4,cook',
    'Name,Term,column_3,Role',
    'Ann,Bob,Cy',
  ],
  ['a group of years', `Region,Code,Sales,,Growth / ,,2023,2024, / ${SALES}`, OF_SALES, 'North,South'],
  ['one as text', `Report / , / Region,Code,Sales,,Growth / ,,'2023,'2024, / ${SALES}`, OF_SALES, 'North,South'],
  [
    'a group wider than the other names',
    'Region,Sales,,, / ,2021,2022,2023,2024 / North,1,2,3,4 / South,5,6,7,8',
    'Region,Sales 2021,Sales 2022,Sales 2023,Sales 2024',
    'North,South',
  ],
  [
    'two groups of years',
    ',Sales,,Cost, / Region,2023,2024,2023,2024 / North,1,2,3,4 / South,5,6,7,8',
    'Region,Sales 2023,Sales 2024,Cost 2023,Cost 2024',
    'North,South',
  ],
])('%s', async (_, lines, names, firsts) => {
  const sheet = await readSheet(sheetOf(lines));
  for (const found of [sheet, await readText(textOf(lines))])
    expect([found.names.join(), found.rows.map(([first]) => first).join()]).toEqual([names, firsts]);
  expect(await readSheet(sheetOf(lines), sheet.detected)).toMatchObject({ names: sheet.names, rows: sheet.rows });
});

test('a range may start with a header of two rows, and each fix undoes its part', async () => {
  const file = sheetOf(`Report / , / Region,Code,Sales,,Growth / ,,'2023,'2024, / ${SALES} / Total,,2100.5`);
  const range = 'A3:E6';
  const { names, kinds, rows, notices, detected } = await readSheet(file, { range });
  expect([names.join(), kinds.slice(2, 4), rows.length]).toEqual([OF_SALES, ['float', 'float'], 2]);
  expect(await readSheet(file, detected)).toMatchObject({ names, rows });
  const fixed = notices.flatMap(({ fixes = [] }) => fixes).map(({ options }) => readSheet(file, { range, ...options }));
  expect((await Promise.all(fixed)).map(({ names, rows }) => `${names.join()} × ${rows.length}`)).toEqual([
    'Region,Code,Sales,column_4,Growth × 3',
    'Region,Code,2023,2024,Growth × 2',
  ]);
});
