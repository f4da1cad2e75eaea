// XLSX as a stream: Polars works out the values, this thread wraps them in XML, and zlib's thread deflates that.
import { PassThrough } from 'node:stream';
import { ProblemError } from '../../../model/problem.ts';
import { GRAND_TOTAL } from '../../../model/totals.ts';
import { alias, col } from '../../../polars/expr.ts';
import { select } from '../../../polars/frame.ts';
import { csvFormat } from '../../../polars/sink-formats.ts';
import { sinkFile } from '../../../polars/sink.ts';
import { writeChunks, type ByteSink } from '../../../store/byte-sink.ts';
import type { Meter } from '../../../store/meter.ts';
import { streamWritten } from '../../../store/stream-written.ts';
import type { WriteJob, WrittenTable } from '../../format.ts';
import { BOLD, Book, type OpenSheet } from './book.ts';
import { numberFormatOf, storedAs, valuesOf } from './cells.ts';
import { CELL_LENGTH, RowWriter, type RowEvents } from './rows.ts';
import { sheetNamer } from './sheet-names.ts';
import { ColumnFit } from './widths.ts';

const SHEET_ROWS = 1_048_576;
const SHEET_COLUMNS = 16_384;
/** The widths stand before the rows, so this many blocks of rows, of about a megabyte each, wait while they are measured. */
const MEASURED_BLOCKS = 8;

/** `meter` counts the table's rows and collects its notices. */
export type AddTable = (table: WrittenTable, meter: Meter) => Promise<void>;

/** Streams the table's values as CSV. `use` returns how many bytes it consumed, which must be whole lines. */
async function eachStretch({ frame, fields }: WrittenTable, use: (csv: Buffer) => Promise<number>): Promise<void> {
  const values = fields.map(({ name, dtype }, at) => alias(valuesOf(col(name), dtype), `c${at}`));
  const format = csvFormat({ include_header: false });
  let [held, size, tried]: [Buffer[], number, number] = [[], 0, 0];
  for await (const chunk of streamWritten((inlet) => sinkFile(select(frame, values), inlet, format))) {
    held.push(chunk);
    // A very long line is tried again only once twice as much of it is there.
    if ((size += chunk.length) < 2 * tried) continue;
    const csv = Buffer.concat(held);
    held = [csv.subarray(await use(csv))];
    size = tried = (held[0] as Buffer).length;
  }
  await use(Buffer.concat(held));
}

async function writeTable(book: Book, nextName: () => string, table: WrittenTable, meter: Meter, sheetRows: number) {
  const { fields, header: hasHeader, totals = [] } = table;
  if (fields.length > SHEET_COLUMNS)
    throw new ProblemError({ kind: 'too-wide-for-excel', columns: fields.length, most: SHEET_COLUMNS });
  const [names, fits] = [fields.map(({ name }) => name), fields.map((field) => new ColumnFit(field))];
  const top = hasHeader ? 1 : 0;
  let [sheets, line, rows, totalsWritten] = [0, top, 0, 0];
  let sheet: OpenSheet | undefined;
  let widths: number[] | undefined;
  const blocks: Buffer[] = [];

  const events: RowEvents = {
    cell: (at, text, isText) => fits[at]?.see(text, isText),
    unfit: (at) => meter.warn({ kind: 'text-in-excel', name: names[at] as string, column: names[at] }),
    tooLong(at) {
      const name = names[at] as string;
      throw new ProblemError({ kind: 'too-long-for-excel', name, row: rows + 1, most: CELL_LENGTH });
    },
  };
  const writer = new RowWriter(
    fields.map((field) => {
      const styleOf = (isBold?: boolean) =>
        book.styleId({ numFmt: numberFormatOf(field), ...(isBold && { font: BOLD }) });
      return { stored: storedAs(field.dtype), style: styleOf(field.total), totalStyle: styleOf(totals.length > 0) };
    }),
    events,
  );

  async function flush(ends?: 'sheet' | 'table'): Promise<void> {
    blocks.push(writer.take());
    if (!widths && !ends && blocks.length < MEASURED_BLOCKS) return;
    widths ??= fits.map((fit) => fit.width({ hasHeader, isWhole: ends === 'table' }));
    events.cell = undefined;
    sheet ??= book.openSheet({ name: nextName(), widths, header: hasHeader ? names : undefined });
    for (const block of blocks.splice(0)) await sheet.write(block);
    if (!ends) return;
    // The grand total stays out of a sort in Excel too.
    const endsInTotal = ends === 'table' && totals.at(-1)?.label === GRAND_TOTAL;
    sheet.close(endsInTotal ? line - 1 : line);
    [sheet, line, sheets] = [undefined, top, sheets + 1];
  }

  await eachStretch(table, async (csv) => {
    const before = rows;
    let at = 0;
    while (at < csv.length) {
      if (line === sheetRows) await flush('sheet');
      const total = totals[totalsWritten]?.row === rows ? totals[totalsWritten] : undefined;
      const next = writer.add(csv, at, line + 1, total);
      if (next < 0) break;
      at = next;
      line++;
      rows++;
      if (total) totalsWritten++;
      if (writer.isFull) await flush();
    }
    meter.add({ rows: rows - before });
    return at;
  });
  await flush('table');
  if (sheets > 1) meter.warn({ kind: 'further-sheets', sheets, rows: sheetRows });
}

/** `fill` adds the tables, one after another. `sheetRows` is the rows that a sheet holds, with its header. */
export async function writeWorkbook(
  { sink, meter }: { sink: ByteSink; meter: Meter },
  fill: (add: AddTable) => Promise<void>,
  sheetRows = SHEET_ROWS,
): Promise<void> {
  const [stream, stop, nameFor] = [new PassThrough(), new AbortController(), sheetNamer()];
  const book = new Book(stream, stop.signal);
  fill((table, own) => writeTable(book, () => nameFor(table.name), table, own, sheetRows))
    .then(() => book.commit())
    .catch((error: Error) => stream.destroy(error));
  await writeChunks(stream, sink, meter).finally(() => stop.abort());
}

export const writeExcel = (job: WriteJob, sheetRows?: number): Promise<void> =>
  writeWorkbook(job, (add) => add(job, job.meter), sheetRows);
