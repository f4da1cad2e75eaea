// Not part of `npm test`: scripts/compare-libreoffice.mjs runs this to write answers.jsonl.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { CASES, keyOf, rowsOf, serialOf, type Input } from './cases.ts';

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

test('LibreOffice’s answers', async () => {
  const { folder } = scratch();
  const [asked, answered] = [new ExcelJS.Workbook(), new ExcelJS.Workbook()];
  for (const { formula, inputs } of CASES) {
    const sheet = asked.addWorksheet();
    for (const row of rowsOf(inputs)) {
      const added = sheet.addRow(row.map(cellOf));
      added.getCell(ANSWERS).value = { formula: inRow(formula, added.number) };
    }
  }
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
  const lines = CASES.map((one, at) => {
    const sheet = answered.worksheets[at] as ExcelJS.Worksheet;
    const answers = rowsOf(one.inputs).map((_, row) => answerIn(sheet.getCell(`${ANSWERS}${row + 1}`)));
    return `${JSON.stringify([keyOf(one), answers])}\n`;
  });
  await expect(lines.join('')).toMatchFileSnapshot('answers.jsonl');
});
