import { columnOf, type Cell } from '../engine/model/column.ts';
import type { SheetInfo } from '../engine/model/head.ts';
import type { RawHead } from '../engine/formats/book.ts';
import { formatCsv, formatHeads, type HeadFormat, type SheetHead } from './print-head.ts';

function textSheet(sheet: SheetInfo, names: string[], rows: Cell[][]): SheetHead {
  const columns = names.map((name) => columnOf({ name, dtype: 'String' }));
  return { name: sheet.name, hidden: sheet.hidden, columns, rows, complete: false, notices: [] };
}

export async function formatRaw(raw: RawHead, format: HeadFormat): Promise<string> {
  if (format === 'json') return `${JSON.stringify(raw)}\n`;
  if ('sheets' in raw) {
    const names = ['row', 'column', 'kind', 'value'];
    return formatHeads(
      raw.sheets.map((sheet) =>
        textSheet(
          sheet,
          names,
          sheet.cells.map((cell) => cell.map(String)),
        ),
      ),
      format,
    );
  }
  if (format === 'csv') return formatCsv(raw.records.map((record) => record.map((field) => field || null)));
  const width = raw.records.reduce((most, { length }) => Math.max(most, length), 0);
  const names = Array.from({ length: width }, (_, at) => `column_${at + 1}`);
  return formatHeads([textSheet({ name: '', hidden: false }, names, raw.records)], format);
}
