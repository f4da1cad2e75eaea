// Decides what an export holds: which rows, each column's cells, and how they are spelt.
import { typeName, type Field } from '../model/dtype.ts';
import { alias, col } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { schemaOf } from '../polars/run.ts';
import { onlyRuns } from '../polars/sink-cells.ts';
import { textOf } from '../polars/text.ts';
import type { ExportOptions } from '../model/export-options.ts';
import { ProblemError, type Problem } from '../model/problem.ts';
import { compileOnce, type Running } from '../run/compile-once.ts';
import { asItIs, asText, csvColumns, spellingFor, type Cells, type Columns } from './csv-columns.ts';
import { dialectOf, type Dialect } from './dialect.ts';
import { isDelimited, settleFormat, type Settled } from './format.ts';

export interface Layout extends Omit<Columns, 'columns'> {
  /** Turns `rows`, or any stretch of them, into the columns to write. */
  spell: (rows: Frame) => Frame;
  /** The columns that `spell` gives. */
  fields: Field[];
  options: Settled;
  /** For CSV and TSV. */
  dialect?: Dialect;
  notices: Problem[];
}

/** Polars' JSON writer has no spelling for bytes. */
function jsonCells(field: Field): Cells {
  const hasBytes = /\bBinary($|[,)}])/.test(typeName(field.dtype));
  return hasBytes ? asText(field.name, textOf(col(field.name), field.dtype)) : asItIs(field);
}

export async function layOut(from: Running | Frame, asked: ExportOptions, path: string | null): Promise<Layout> {
  const options = settleFormat(asked, path);
  const { frame, notices } = 'plan' in from ? { frame: from, notices: [] } : await compileOnce(from);
  const fields = await schemaOf(frame);
  if (fields.length === 0 && options.format !== 'ndjson') throw new ProblemError({ kind: 'no-columns' });

  const source = 'plan' in from || options.normalize ? undefined : from;
  const dialect = isDelimited(options.format)
    ? await dialectOf(options, {
        written: source && (await spellingFor(frame, fields, source.table)),
        recipe: source?.recipe,
        asked,
        path,
      })
    : undefined;
  const { rows, columns, ...rest }: Columns = dialect
    ? await csvColumns(frame, fields, options, dialect, source)
    : { rows: frame, columns: fields.map(options.format === 'ndjson' ? jsonCells : asItIs), header: [] };
  return {
    ...rest,
    rows: options.rows ? onlyRuns(rows, options.rows) : rows,
    spell: (stretch) =>
      select(
        stretch,
        columns.map(({ name, cells }) => alias(cells, name)),
      ),
    fields: columns.map(({ name, dtype }) => ({ name, dtype })),
    options,
    dialect,
    notices,
  };
}
