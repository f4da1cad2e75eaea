// An export as written: the source's cells are copied byte for byte, and only new cells go through Polars.
import type { RowIndex } from '../../formats/row-index.ts';
import type { Table } from '../../formats/table.ts';
import { isSplit, type ExportOptions } from '../../model/export-options.ts';
import { alias, col, type Expr } from '../../polars/expr.ts';
import { select, withColumns, type Frame } from '../../polars/frame.ts';
import { hiddenName } from '../../polars/plan-tree.ts';
import { csvFormat } from '../../polars/sink-formats.ts';
import { sinkFile } from '../../polars/sink.ts';
import { idCount } from '../../run/row-ids.ts';
import { streamWritten, type Chunks } from '../../store/stream-written.ts';
import { ignoresTypes, type Dialect } from '../dialect.ts';
import { buildLines, type BuildSizes } from './build-lines.ts';
import { piecesOf, type CopiedColumn } from './pieces.ts';
import { reorder, type ReorderSizes } from './reorder.ts';
import { ascendingIds, everyId, shuffledIds } from './row-ids.ts';

export interface Copy {
  table: Pick<Table, 'columns'> & { index: RowIndex };
  /** A file of distinct row ids, 32 bits each and little-endian, in the result's order. Left out, every row is copied. */
  ids?: { path: string; ascending: boolean };
  columns: CopiedColumn[];
  /** What the columns' expressions are computed on: the copied rows, in the source's order. */
  frame?: Frame;
}

export interface CopySizes extends BuildSizes, ReorderSizes {
  /** The source rows whose places are in memory at a time. */
  rangeRows: number;
}

const SIZES: CopySizes = {
  windowBytes: 2 ** 22,
  chunkBytes: 2 ** 20,
  bucketBytes: 2 ** 21,
  mostBuckets: 512,
  poolBytes: 2 ** 26,
  rangeRows: 2 ** 24,
};
const GUESSED_CELL_BYTES = 16;

/** Whether the source's cells, as they stand in its file, are what the export should hold. */
export function canCopy(table: Table, options: ExportOptions, dialect: Dialect): table is Table & { index: RowIndex } {
  const source = table.index?.dialect;
  if (source?.separator !== dialect.separator || source.quote !== dialect.quote_char) return false;
  // Polars never quotes a date or a boolean, so the separator must be one that they cannot hold.
  return (
    options.quote_style === undefined &&
    ',;\t|\x01'.includes(dialect.separator) &&
    ignoresTypes(options) &&
    !isSplit(options)
  );
}

function formatCells(frame: Frame | undefined, cells: Expr[], dialect: Dialect): Chunks | undefined {
  if (cells.length === 0) return undefined;
  if (!frame) throw new Error('New cells need a frame');
  const name = (at: number) => hiddenName(`cell ${at}`);
  // Selected alone, a constant would give one row. Beside the frame's columns it has the frame's length.
  const beside = withColumns(
    frame,
    cells.map((cell, at) => alias(cell, name(at))),
  );
  const lines = select(
    beside,
    cells.map((_, at) => col(name(at))),
  );
  const format = csvFormat({
    ...dialect,
    ...(dialect.ownQuoting && { quote_style: 'necessary' }),
    line_terminator: '\n',
    include_header: false,
    include_bom: false,
    gzip: false,
  });
  return streamWritten((inlet) => sinkFile(lines, inlet, format));
}

/** The rows in UTF-8, without a header. A chunk stays valid until two more have been asked for. */
export async function* copyRows({ table, ids, columns, frame }: Copy, dialect: Dialect, sizes = SIZES): Chunks {
  const { index } = table;
  const { pieces, formatted } = piecesOf(
    columns,
    table.columns.map(({ name }) => name),
  );
  const shape = {
    separator: dialect.separator,
    quote: dialect.quote_char,
    terminator: dialect.line_terminator,
    pieces,
    sourceWidth: table.columns.length,
    newWidth: formatted.length,
    rectangular: index.marks.rectangular,
  };
  const [rows = 0, bytes = 0] = [index.marks.rows.at(-1), index.marks.offsets.at(-1)];
  const cells = formatCells(frame, formatted, dialect);
  if (!ids) return yield* buildLines(index, everyId(rows), shape, cells, sizes);
  if (ids.ascending) return yield* buildLines(index, ascendingIds(ids.path, rows), shape, cells, sizes);
  const count = idCount(ids.path);
  const records = buildLines(index, shuffledIds(ids.path, rows, sizes.rangeRows), shape, cells, sizes);
  const lineBytes = bytes / Math.max(1, rows) + formatted.length * GUESSED_CELL_BYTES;
  yield* reorder(records, count, count * lineBytes, sizes);
}
