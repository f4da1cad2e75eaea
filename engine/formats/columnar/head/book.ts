// The head of a Parquet or an Arrow file. It has exactly the cells that Polars gives later. Where that is not certain,
// there is no head.
import { columnOf, type Cell } from '../../../model/column.ts';
import type { Field } from '../../../model/dtype.ts';
import type { Head } from '../../../model/head.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { withoutRaw, type Book } from '../../book.ts';
import { setsTypes } from '../../options.ts';
import { renamedFields } from '../../shaping.ts';
import { cellOf, needsPolars, type Value } from './cells.ts';

const MOST_CHARACTERS = 2 ** 25;

/** Collects a head's cells, a column of a batch at a time, so that the pages they came from can be dropped. */
export class FirstRows {
  readonly rows: Cell[][] = [];
  /** The file has no further rows. */
  complete = true;
  #characters = 0;

  constructor(readonly fields: Field[]) {
    if (fields.length === 0 || new Set(fields.map(({ name }) => name)).size < fields.length) throw needsPolars();
  }

  /** Adds rows, and gives the function that fills in one of their columns. */
  extend(count: number): (column: number, values: Value[]) => void {
    const rows = Array.from({ length: count }, () => this.fields.map((): Cell => null));
    for (const row of rows) this.rows.push(row);
    return (column, values) => {
      const { dtype } = this.fields[column] as Field;
      for (const [at, row] of rows.entries()) {
        const cell = (row[column] = cellOf(values[at], dtype));
        if ((this.#characters += cell?.length ?? 0) > MOST_CHARACTERS) throw needsPolars();
      }
    };
  }
}

/** An error about the file's content is left for Polars to report, but a failure to get its bytes is reported at once. */
function unlessUnreachable(error: unknown): undefined {
  if (error instanceof ProblemError && /^(remote-|changed-file|unreadable-file|cancelled)/.test(error.problem.kind))
    throw error;
  return undefined;
}

export function columnarBook(bytes: Bytes, read: (bytes: Bytes, rows: number) => Promise<FirstRows>): Book {
  async function headOf(count: number, options: ReadOptions): Promise<Head | undefined> {
    if (setsTypes(options)) return undefined;
    const first = await read(bytes, count).catch(unlessUnreachable);
    if (!first) return undefined;
    const { fields, rows, complete } = first;
    const columns = renamedFields(fields, options.new_columns).map(columnOf);
    return { columns, rows, complete, notices: [], detected: options, skipped: [] };
  }
  return {
    sheets: [{ name: bytes.name, hidden: false }],
    active: 0,
    heads: (sheets, rows, options) => Promise.all(sheets.map(() => headOf(rows, options))),
    ...withoutRaw('applies to a single text file or workbook only'),
  };
}
