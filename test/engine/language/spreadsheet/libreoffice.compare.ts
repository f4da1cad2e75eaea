// Not part of `npm test`: scripts/compare-libreoffice.mjs runs this to write answers.jsonl.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { CASES, keyOf, rowsOf, serialOf, type Input } from './cases.ts';
import { RANGE_CASES, TABLES } from './range-cases.ts';

/** A workbook spells the functions since Excel 2010 with a prefix. */
const NEWER = /\b(IFS|SWITCH|CONCAT|TEXTJOIN|IFNA|NUMBERVALUE|XOR|DAYS|ISOWEEKNUM)\(/g;
const ANSWERS = 'D';

const cellOf = (input: Input) =>
  typeof input === 'bigint' ? Number(input) : input instanceof Date ? serialOf(input) : input;

/** The names a, b and c as the cells of one row, and `a:a` as the whole column. Quoted text stays. */
const inRow = (formula: string, row: number) =>
  formula
    .replace(NEWER, '_xlfn.$&')
    .replace(/"[^"]*"|\ba:a\b|\b[abc]\b/g, (part) =>
      part.startsWith('"') ? part : part.toUpperCase() + (part.length === 1 ? row : ''),
    );

function answerIn({ result }: ExcelJS.Cell): unknown {
  const value: unknown = result;
  return value instanceof Date ? serialOf(value) : typeof value === 'object' ? null : (value ?? '');
}

async function recalculated(asked: ExcelJS.Workbook): Promise<ExcelJS.Workbook> {
  const [{ folder }, answered] = [scratch(), new ExcelJS.Workbook()];
  await asked.xlsx.writeFile(join(folder, 'cases.xlsx'));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
  execFileSync(
    process.env.SOFFICE ?? 'soffice',
    [profile, '--headless', '--convert-to', 'xlsx', '--outdir', 'out', 'cases.xlsx'],
    {
      cwd: folder,
      env: { ...process.env, LC_ALL: 'en_US.UTF-8' },
    },
  );
  await answered.xlsx.readFile(join(folder, 'out', 'cases.xlsx'));
  return answered;
}

test('LibreOffice’s answers', async () => {
  const asked = new ExcelJS.Workbook();
  for (const { formula, inputs } of CASES) {
    const sheet = asked.addWorksheet();
    for (const row of rowsOf(inputs)) {
      const added = sheet.addRow(row.map(cellOf));
      added.getCell(ANSWERS).value = { formula: inRow(formula, added.number) };
    }
  }
  const answered = await recalculated(asked);
  const lines = CASES.map((one, at) => {
    const sheet = answered.worksheets[at] as ExcelJS.Worksheet;
    const answers = rowsOf(one.inputs).map((_, row) => answerIn(sheet.getCell(`${ANSWERS}${row + 1}`)));
    return `${JSON.stringify([keyOf(one), answers])}\n`;
  });
  await expect(lines.join('')).toMatchFileSnapshot('answers.jsonl');
});

/** A table's references as those of cells, in the row that has the formula. */
function withCells(formula: string, row: number): string {
  const reference = /(Prices)?\[(@?)(?:\[(.+?)\]:\[(.+?)\]|(.+?))\]/g;
  return formula
    .replace(/\b(M..IFS|\w+\.[A-Z]+)\(/g, '_xlfn.$&')
    .replace(reference, (_, other?: 'Prices', at?: string, first?: string, last?: string, only = '') => {
      const table = TABLES[other ?? 'df'];
      const [from, to] = [first, last].map((name) =>
        String.fromCharCode(65 + Object.keys(table).indexOf(name ?? only)),
      );
      if (at) return first ? `${from}${row}:${to}${row}` : `${from}${row}`;
      return `${other ? 'Prices!' : ''}${from}2:${to}${(Object.values(table)[0]?.length ?? 0) + 1}`;
    });
}

test('LibreOffice’s answers on whole columns', async () => {
  const asked = new ExcelJS.Workbook();
  for (const [name, table] of Object.entries(TABLES)) {
    const sheet = asked.addWorksheet(name);
    Object.entries(table).forEach(
      ([header, cells], at) => (sheet.getColumn(at + 1).values = [header, ...cells.map(cellOf)]),
    );
  }
  const formulas = [...new Set(RANGE_CASES.map(({ formula, as = formula }) => as))];
  const cellsFor = ({ worksheets: [sheet] }: ExcelJS.Workbook, at: number) =>
    (TABLES.df.id ?? []).map((_, row) => (sheet as ExcelJS.Worksheet).getCell(row + 2, at + 10));
  for (const [at, formula] of formulas.entries())
    for (const cell of cellsFor(asked, at)) cell.value = { formula: withCells(formula, Number(cell.row)) };
  const answered = await recalculated(asked);
  const lines = formulas.map((formula, at) => `${JSON.stringify([formula, cellsFor(answered, at).map(answerIn)])}\n`);
  await expect(lines.join('')).toMatchFileSnapshot('range-answers.jsonl');
});
