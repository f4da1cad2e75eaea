import type { Cell } from '../../../model/column.ts';
import type { Head } from '../../../model/head.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import type { Book } from '../../book.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { convertRows } from '../../types/convert.ts';
import { columnFor } from '../../types/reading.ts';
import { withTable, type TextTable } from './table.ts';
import { openRecords } from './text.ts';
import { unpack, type Unpacked } from './unpack.ts';

async function headOf(table: TextTable, wanted: number): Promise<Head> {
  const rows: Cell[][] = [];
  let complete = true;
  for (let batch; complete && (batch = await table.next());) {
    for (const row of batch) {
      complete = rows.length < wanted;
      if (!complete) break;
      table.typing.seeRow(row);
      rows.push(row.cells);
    }
  }
  const { names, readings, notices, detected } = table.findings();
  const columns = readings.map((reading, at) => columnFor(names[at] as string, reading));
  return { columns, rows: convertRows(rows, readings), complete, notices, detected, skipped: table.skipped };
}

/** Shows each record that is not blank to `visit`, until that returns false. */
async function eachRecord(content: Unpacked, options: ReadOptions, visit: (cells: Cell[]) => boolean): Promise<void> {
  const text = await openRecords(content, options, { raw: true });
  try {
    for (let batch; (batch = await text.next());) {
      if (!batch.every(({ cells }) => cells.length === 0 || visit(cells))) return;
    }
  } finally {
    await text.close();
  }
}

/** A CSV or other text file, plain, packed or zipped. */
export async function openText(bytes: Bytes): Promise<Book> {
  const content = await unpack(bytes);
  return {
    sheets: [{ name: bytes.name, hidden: false }],
    active: 0,
    heads: (sheets, rows, options) =>
      Promise.all(sheets.map(() => withTable(content, options, undefined, (table) => headOf(table, rows)))),

    async raw(rows, options) {
      const records: string[][] = [];
      await eachRecord(content, options, (cells) => records.push(cells.map((cell) => cell ?? '')) < rows);
      return { records: records.slice(0, rows) };
    },

    async countRaw(_sheet, options) {
      let count = 0;
      await eachRecord(content, options, () => ++count > 0);
      return count;
    },
  };
}
