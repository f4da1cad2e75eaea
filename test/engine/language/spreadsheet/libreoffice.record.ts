// Not part of `npm test`: scripts/record.mjs runs this to write what LibreOffice gives.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ExcelJS from 'exceljs';
import { test } from 'vitest';
import { select } from '../../../../engine/polars/frame.ts';
import { col } from '../../../../engine/polars/expr.ts';
import { collect } from '../../../../engine/polars/run.ts';
import { scratch } from '../../../scratch.ts';
import { writeCases, type Case } from '../recording/cases.ts';
import { DEPARTURES } from '../recording/departures.ts';
import { recordingOf, SPREADSHEET_EXAMPLES } from '../recording/examples.ts';
import { df, other } from '../sample.ts';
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
  writeFileSync(new URL('answers.jsonl', import.meta.url), lines.join(''));
});

type Tables = Record<string, Record<string, Input[]>>;

/** A table's references as those of cells, in the row that has the formula. */
function withCells(formula: string, tables: Tables, row: number): string {
  const reference = /(\w+)?\[(@?)(?:\[(.+?)\]:\[(.+?)\]|([\w ]+?))\]/g;
  return formula
    .replace(NEWER, '_xlfn.$&')
    .replace(/\b(M..IFS|(?!_xlfn)\w+\.[A-Z]+)\(/g, '_xlfn.$&')
    .replace(reference, (_, other?: string, at?: string, first?: string, last?: string, only = '') => {
      const table = tables[other ?? 'df'] ?? {};
      const [from, to] = [first, last].map((name) =>
        String.fromCharCode(65 + Object.keys(table).indexOf(name ?? only)),
      );
      if (at) return first ? `${from}${row}:${to}${row}` : `${from}${row}`;
      return `${other ? `${other}!` : ''}${from}2:${to}${(Object.values(table)[0]?.length ?? 0) + 1}`;
    });
}

/** Each formula's answers, in the rows of the table `df`. */
async function answersOn(tables: Tables, formulas: string[]): Promise<unknown[][]> {
  const asked = new ExcelJS.Workbook();
  for (const [name, table] of Object.entries(tables)) {
    const sheet = asked.addWorksheet(name);
    Object.entries(table).forEach(
      ([header, cells], at) => (sheet.getColumn(at + 1).values = [header, ...cells.map(cellOf)]),
    );
  }
  const [rows = [], ...further] = Object.values(tables.df ?? {});
  const cellsFor = ({ worksheets: [sheet] }: ExcelJS.Workbook, at: number) =>
    rows.map((_, row) => (sheet as ExcelJS.Worksheet).getCell(row + 2, further.length + 2 + at));
  for (const [at, formula] of formulas.entries())
    for (const cell of cellsFor(asked, at)) cell.value = { formula: withCells(formula, tables, Number(cell.row)) };
  const answered = await recalculated(asked);
  return formulas.map((_, at) => cellsFor(answered, at).map(answerIn));
}

test('LibreOffice’s answers on whole columns', async () => {
  const formulas = [...new Set(RANGE_CASES.map(({ formula, as = formula }) => as))];
  const lines = (await answersOn(TABLES, formulas)).map(
    (answers, at) => `${JSON.stringify([formulas[at], answers])}\n`,
  );
  writeFileSync(new URL('range-answers.jsonl', import.meta.url), lines.join(''));
});

const SAMPLE_COLUMNS = ['name', 'region', 'qty', 'price', 'paid', 'code', 'day', 'at'];
const BARE_NAME = new RegExp(`"[^"]*"|\\[.*?\\]|\\b(${SAMPLE_COLUMNS.join('|')})\\b`, 'g');
/** In these examples a bare name is the whole column. In the others it is the row's cell. */
const ON_COLUMNS =
  /^((SUM|AVERAGE|MIN|MAX)IFS?|COUNT\w*|SUMPRODUCT|MATCH|MEDIAN|RANK|LARGE|SMALL|\w+ILE|STDEVP?|VARP?)\b/;

test('LibreOffice’s answers to the examples', async () => {
  const tables = { df: await collect(select(df, SAMPLE_COLUMNS.map(col))), other: await collect(other) };
  const formulas = SPREADSHEET_EXAMPLES.map((example) => {
    const sign = ON_COLUMNS.test(example) ? '' : '@';
    return (DEPARTURES.get(example) ?? example).replace(BARE_NAME, (part, name) => (name ? `[${sign}${name}]` : part));
  });
  const answers = await answersOn({ df: tables.df.toObject(), other: tables.other.toObject() } as Tables, formulas);
  const cases = SPREADSHEET_EXAMPLES.map((example, at): Case => [example, JSON.stringify(answers[at])]);
  writeCases(recordingOf('spreadsheet'), cases);
});
