import { alias, cast, col, lit, type Expr } from '../polars/expr.ts';
import { select, slice, withColumns, withRowIndex, type Frame } from '../polars/frame.ts';
import type { ReadOptions } from '../model/read-options.ts';
import { inEffect, noticesOn, planShaping } from './shaping.ts';
import type { Table } from './table.ts';

/** Whether the options make the table's columns differ from the file's. */
export const isReshaped = ({ columns, row_index_name, include_file_paths }: ReadOptions): boolean =>
  !!columns?.length || row_index_name !== undefined || include_file_paths !== undefined;

/** Applies `columns`, `n_rows`, the row index and the path. Without `path`, the table's last column holds the paths. */
export function shapeTable(table: Table, options: ReadOptions, path?: string): Table {
  const { n_rows, row_index_name: index, row_index_offset, include_file_paths: paths } = options;
  const read = paths !== undefined && path === undefined ? table.columns.slice(0, -1) : table.columns;
  const detected = inEffect(table.detected, options);
  if (read.length === 0) return { ...table, detected };
  const shaping = planShaping(read, options);
  const reshaped = isReshaped(options);
  const cut = n_rows !== undefined && n_rows < (table.rows ?? Infinity);
  if (!reshaped && !cut) return { ...table, detected };

  const shape = (whole: Frame): Frame => {
    const rows = cut ? slice(whole, 0, n_rows) : whole;
    const pathColumn: Expr[] = paths === undefined ? [] : [path === undefined ? col(paths) : alias(lit(path), paths)];
    const picked = reshaped
      ? select(rows, [...shaping.kept.map(({ was, name }) => alias(col(was), name)), ...pathColumn])
      : rows;
    return index === undefined ? picked : withRowIndex(picked, index, row_index_offset);
  };
  const asText = (frame: Frame) => (index === undefined ? frame : withColumns(frame, [cast(col(index), 'String')]));
  return {
    ...table,
    columns: shaping.columns,
    rows: cut && table.rows !== undefined ? n_rows : table.rows,
    frame: shape(table.frame),
    notices: noticesOn(shaping, table.notices),
    detected,
    index: undefined,
    stored: undefined,
    written: table.written && {
      ...table.written,
      titles: options.new_columns ? undefined : table.written.titles,
      frame: asText(shape(table.written.frame)),
    },
  };
}
