import type { Book } from '../../book.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { readHeads } from './head.ts';
import { countFilledRows, rawSheets } from './raw.ts';
import { readWorkbook } from '../../xlsx/read/workbook.ts';

/** Reads only the list of sheets; each call of the book reads what it needs. */
export async function openWorkbook(bytes: Bytes): Promise<Book> {
  const workbook = await readWorkbook(bytes);
  return {
    sheets: workbook.sheets.map(({ name, hidden }) => ({ name, hidden })),
    active: workbook.active,
    heads: (sheets, rows, options) => readHeads(workbook, sheets, rows, options),
    raw: async (rows) => ({ sheets: await rawSheets(workbook, rows) }),
    countRaw: (sheet) => countFilledRows(workbook, sheet),
  };
}
