// XLSX, a row at a time through exceljs.
import { PassThrough, type Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import type ExcelJS from 'exceljs';
import WorkbookWriter from 'exceljs/lib/stream/xlsx/workbook-writer.js';
import * as numfmt from 'numfmt';
import { kindOf, type Field } from '../../../model/dtype.ts';
import { alias, col } from '../../../polars/expr.ts';
import { select, type Frame } from '../../../polars/frame.ts';
import { ndjsonFormat } from '../../../polars/sink-formats.ts';
import { sinkFile } from '../../../polars/sink.ts';
import { textOf } from '../../../polars/text.ts';
import { columnOf, type Cell } from '../../../model/column.ts';
import { shownText } from '../../../model/shown-text.ts';
import { ProblemError } from '../../../model/problem.ts';
import { escaped, numberFormatOf, VALUE_OF } from './cells.ts';
import type { Meter } from '../../../store/meter.ts';
import { writeChunks } from '../../../store/byte-sink.ts';
import { streamWritten } from '../../../store/stream-written.ts';
import type { WriteJob } from '../../format.ts';

const SHEET_ROWS = 1_048_576;
const SHEET_COLUMNS = 16_384;
const CELL_LENGTH = 32_767;
const WIDTHS = { least: 10, most: 50 };
const HEADER_STYLE = { font: { bold: true } };

/** A frame's rows as canonical text, a few hundred at a time. */
async function* batchesOf(frame: Frame, fields: Field[]): AsyncGenerator<Cell[][]> {
  const texts = select(
    frame,
    fields.map(({ name, dtype }, at) => alias(textOf(col(name), dtype), `c${at}`)),
  );
  const decoder = new StringDecoder();
  let rest = '';
  for await (const chunk of streamWritten((path) => sinkFile(texts, path, ndjsonFormat()))) {
    const lines = decoder.write(chunk).split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    yield lines.map((line) => Object.values(JSON.parse(line) as Record<string, Cell>));
  }
}

/** Only an inline string tells a reader to keep the spaces at its ends. */
const textValue = (text: string): ExcelJS.CellValue =>
  /^\s|\s$|\n/.test(text) ? { richText: [{ text: escaped(text) }] } : escaped(text);

/** exceljs takes rows faster than it can zip them, and has no way of its own to wait. */
async function drained(sheet: ExcelJS.Worksheet, signal: AbortSignal): Promise<void> {
  const { pipes } = (sheet as unknown as { stream: { pipes: Writable[] } }).stream;
  signal.throwIfAborted();
  // An empty write is answered once all before it have been taken.
  for (const pipe of pipes) await new Promise((taken) => pipe.write(Buffer.alloc(0), taken));
}

function cellWriters(fields: WriteJob['fields'], meter: Meter) {
  return fields.map(({ name, dtype, format }) => {
    const valueOf = VALUE_OF[kindOf(dtype)];
    // One object for all of a column's cells, since exceljs looks a style up by identity first.
    const style = { numFmt: valueOf ? numberFormatOf(dtype, format) : '@' };
    return (cell: ExcelJS.Cell, text: string, row: number): void => {
      const value = valueOf?.(text);
      if (valueOf && value === undefined) meter.warn({ kind: 'text-in-excel', name, column: name });
      if (text.length > CELL_LENGTH)
        throw new ProblemError({ kind: 'too-long-for-excel', name, row, most: CELL_LENGTH });
      cell.value = value ?? textValue(text);
      cell.style = style;
    };
  });
}

async function fill(book: ExcelJS.Workbook, job: WriteJob, sheetRows: number, signal: AbortSignal) {
  const { frame, fields, header, meter } = job;
  const writers = cellWriters(fields, meter);
  let [sheets, line, rows] = [0, 0, 0];
  let sheet: ExcelJS.Worksheet | undefined;

  function nextSheet(sample: Cell[][]): ExcelJS.Worksheet {
    sheet?.commit();
    const next = book.addWorksheet(`Sheet${++sheets}`, { views: header ? [{ state: 'frozen', ySplit: 1 }] : [] });
    // A date or a number in too narrow a column shows as ####.
    next.columns = fields.map((field, at) => {
      const column = { ...columnOf(field), format: field.format };
      const lengthOf = (cell: Cell = null) =>
        cell === null ? 0 : Math.max(cell.length, shownText(cell, column, numfmt).length);
      const longest = sample.reduce((most, cells) => Math.max(most, lengthOf(cells[at])), field.name.length);
      return { width: Math.min(WIDTHS.most, Math.max(WIDTHS.least, longest + 2)) };
    });
    line = header ? 1 : 0;
    if (header) {
      const names = next.addRow(fields.map(({ name }) => textValue(name)));
      names.eachCell((cell) => (cell.style = HEADER_STYLE));
      names.commit();
    }
    return next;
  }

  for await (const batch of batchesOf(frame, fields)) {
    for (const cells of batch) {
      if (!sheet || line === sheetRows) sheet = nextSheet(batch);
      const row = sheet.getRow(++line);
      rows++;
      cells.forEach((text, at) => text === null || writers[at]?.(row.getCell(at + 1), text, rows));
      row.commit();
    }
    meter.add({ rows: batch.length });
    if (sheet) await drained(sheet, signal);
  }
  (sheet ?? nextSheet([])).commit();
  if (sheets > 1) meter.warn({ kind: 'further-sheets', sheets, rows: sheetRows });
}

/** `sheetRows` is the rows that a sheet holds, with its header. */
export async function writeExcel(job: WriteJob, sheetRows = SHEET_ROWS): Promise<void> {
  const columns = job.fields.length;
  if (columns > SHEET_COLUMNS) throw new ProblemError({ kind: 'too-wide-for-excel', columns, most: SHEET_COLUMNS });
  const stream = new PassThrough();
  const book = new WorkbookWriter({ stream, useStyles: true, useSharedStrings: false });
  book.creator = book.lastModifiedBy = 'Skimsheet';
  const stop = new AbortController();
  fill(book, job, sheetRows, stop.signal)
    .then(() => book.commit())
    .catch((error: Error) => stream.destroy(error));
  await writeChunks(stream, job.sink, job.meter).finally(() => stop.abort());
}
