import type { Book } from '../../book.ts';
import { readHeads } from './head.ts';
import { countFilledRows, rawSheets } from './raw.ts';
import type { Workbook } from './workbook.ts';

/** The workbook as a `Book`. Each call reads only what it needs. */
export function bookOf(workbook: Workbook): Book {
  return {
    sheets: workbook.sheets.map(({ name, hidden }) => ({ name, hidden })),
    active: workbook.active,
    heads: (sheets, rows, options) => readHeads(workbook, sheets, rows, options),
    raw: async (rows) => ({ sheets: await rawSheets(workbook, rows) }),
    countRaw: (sheet) => countFilledRows(workbook, sheet),
  };
}
