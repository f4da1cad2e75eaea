// The fast way of an export as written: the source's lines, with the new cells beside them.
import type { Trace } from '../polars/carry-text.ts';
import type { Field } from '../polars/dtype.ts';
import type { Expr } from '../polars/expr.ts';
import type { Frame } from '../polars/frame.ts';
import { linesOf } from '../polars/scan-lines.ts';
import type { Table, Written } from '../formats/table.ts';
import { ignoresTypes, type Dialect } from './dialect.ts';
import { isSplit, type Settled } from './format.ts';
import { hasWholeLines } from './whole-lines.ts';

/** In a smaller file, checking the lines costs more than copying them saves. */
export const LEAST_COPIED_BYTES = 2 ** 22;

export interface Copied {
  frame: Frame;
  /** Stands for the output's columns from `first`, up to but not including `end`. */
  line: Expr;
  first: number;
  end: number;
}

/** No number or date, as Polars spells them, holds such a separator, so only text needs a look for quoting. */
const spellsAlike = (dialect: Dialect, written: Written): boolean =>
  dialect.separator === written.separator &&
  dialect.quote_char === written.quote &&
  dialect.quote_style === 'necessary' &&
  (dialect.decimal_comma ? ';\t|' : ',;\t|').includes(dialect.separator);

/** Undefined unless all of the source's columns go out together, unchanged, and copying gives the very same bytes. */
export async function copyLines(
  trace: Trace,
  fields: Field[],
  { index, columns, written }: Table,
  options: Settled,
  dialect: Dialect,
): Promise<Copied | undefined> {
  if (!index || !written || (index.marks.offsets.at(-1) ?? 0) < LEAST_COPIED_BYTES) return undefined;
  if (trace.hasEdits) return undefined;
  // A few rows are not worth the check, and a split needs the cells.
  if (options.rows || isSplit(options)) return undefined;
  if (!ignoresTypes(options) || !spellsAlike(dialect, written)) return undefined;
  const first = fields.findIndex(({ name }) => trace.origins.has(name));
  const together = columns.every(({ name }, at) => trace.origins.get(fields[first + at]?.name ?? '') === name);
  const lines = columns.length > 1 && together && trace.origins.size === columns.length && linesOf(written.frame);
  if (!lines || !(await hasWholeLines(index))) return undefined;
  return { ...trace.withLines(lines), first, end: first + columns.length };
}
