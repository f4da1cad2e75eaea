import { join } from 'node:path';
import { alias, cast, col, lit } from '../../polars/expr.ts';
import { select, withColumns, type Frame } from '../../polars/frame.ts';
import { scanSpool } from '../../polars/spool.ts';

/** Rows of text in Arrow IPC files. It is plain data, fit for a note of the cache, and reading it needs no Arrow. */
export interface Spool {
  folder: string;
  /** A file with every column and no row, since Polars takes the columns from the first file. */
  schema: string;
  parts: string[];
  rows: number;
  /** One more than the last position that has a cell. */
  width: number;
  /** The positions that the files hold. */
  filled: number[];
}

/** The spool as text columns with these names, from position 0 or at the given `positions`. */
export function spoolFrame(spool: Spool, names: string[], positions = names.map((_, at) => at)): Frame {
  const filled = new Set(spool.filled);
  const scanned = scanSpool([spool.schema, ...spool.parts].map((file) => join(spool.folder, file)));
  const nulls = positions.filter((at) => !filled.has(at)).map((at) => alias(cast(lit(null), 'String'), String(at)));
  return select(
    nulls.length > 0 ? withColumns(scanned, nulls) : scanned,
    positions.map((position, at) => alias(col(String(position)), names[at] ?? '')),
  );
}
