// The columns of a CSV export: the source's own text where no step has changed it, and canonical values elsewhere.
import { traceText, type Trace } from '../polars/carry-text.ts';
import { kindOf, type Field } from '../model/dtype.ts';
import { cast, col, isNull, lit, when, type Expr } from '../polars/expr.ts';
import type { Frame } from '../polars/frame.ts';
import { quoted, wrappedWhere } from '../polars/sink-cells.ts';
import { textOf } from '../polars/text.ts';
import type { Table, Written } from '../formats/table.ts';
import { onThisMachine, type Query } from '../run/query.ts';
import { canCopy, type Copy } from './copy/copy-rows.ts';
import { isRespelt, type Dialect } from './dialect.ts';
import type { Settled } from './format.ts';
import { sourceHeader } from './source-header.ts';
import { spellLike } from './spell-like.ts';

export type Cells = Field & { cells: Expr };

export interface Columns {
  /** The rows to write, perhaps with hidden columns. */
  rows: Frame;
  columns: Cells[];
  /** What the header says of each column, which need not be unique. */
  header: string[];
  /** Gives the rows in place of `rows` and `columns`. */
  copy?: Copy;
}

/** The starts of a cell that spreadsheets take for a formula. */
const FORMULA = '^[=+\\-@\\t\\r]';
const AS_TEXT = ['text', 'nested', 'binary', 'duration'];

export const asItIs = (field: Field): Cells => ({ ...field, cells: col(field.name) });
export const asText = (name: string, cells: Expr): Cells => ({ name, dtype: 'String', cells });

/** `kept` is the source's text, and `quote` is for where Polars does no quoting. */
function cellsOf(field: Field, dialect: Dialect, quote?: (text: Expr) => Expr, kept?: Expr): Cells {
  const kind = kindOf(field.dtype);
  if (!kept && !AS_TEXT.includes(kind)) return asItIs(field);
  let text = kept ?? cast(textOf(col(field.name), field.dtype), 'String');
  if (dialect.escape_formulas && (kind === 'text' || kind === 'binary')) text = wrappedWhere(text, FORMULA, "'");
  return asText(field.name, quote?.(text) ?? text);
}

function keptTexts(trace: Trace, fields: Field[], written: Written, dialect: Dialect) {
  const marksNulls = dialect.null_value !== undefined;
  const respelt = fields.filter((field) => isRespelt(field, dialect, written)).map(({ name }) => name);
  const { frame, texts } = trace.withTexts(marksNulls ? fields.map(({ name }) => name) : respelt);
  for (const name of respelt) texts.delete(name);
  if (marksNulls) for (const [name, text] of texts) texts.set(name, when(isNull(col(name)), lit(null), text));
  return { frame, texts };
}

const traceOf = (frame: Frame, table: Table, written: Written) =>
  traceText(frame, { typed: table.frame, text: written.frame, spell: spellLike.bind(null, table) });

/** A source without a header gets none, unless the steps have made a new table of it, or named all its columns. */
export async function spellingFor(frame: Frame, fields: Field[], table: Table): Promise<Written | undefined> {
  const { written, columns } = table;
  if (!written || written.hasHeader) return written;
  const unnamed = fields.filter((field) => columns.some(({ name }) => name === field.name)).length;
  const isNew = unnamed === 0 || (unnamed < fields.length && !(await traceOf(frame, table, written)));
  return isNew ? { ...written, hasHeader: true, quote: written.quote ?? '"' } : written;
}

/** With a `source`, the export is as written. */
export async function csvColumns(
  frame: Frame,
  fields: Field[],
  options: Settled,
  dialect: Dialect,
  source?: Query,
): Promise<Columns> {
  const written = source?.table.written;
  const titles = source && written?.hasHeader ? await sourceHeader(onThisMachine(source)) : undefined;
  const header = fields
    .map(({ name }) => titles?.get(name) ?? name)
    .map((title) => (options.escape_formulas && new RegExp(FORMULA).test(title) ? `'${title}` : title));

  const table = source?.table;
  if (table && frame.plan === table.frame.plan && !options.rows && canCopy(table, options, dialect)) {
    const copy = { table, columns: fields.map(({ name }) => ({ source: name })) };
    return { rows: frame, columns: fields.map(asItIs), header, copy };
  }

  const trace = written && (await traceOf(frame, source.table, written));
  const kept = trace ? keptTexts(trace, fields, written, dialect) : undefined;
  // Quoting is off only because the source has none, which is no reason to let a cell fall apart.
  const guarded = dialect.quote_style === 'never' && options.quote_style === undefined;
  const quote = guarded ? (text: Expr) => quoted(text, dialect.separator, '"', { plainQuotes: true }) : undefined;
  const columns = fields.map((field) => cellsOf(field, dialect, quote, kept?.texts.get(field.name)));
  return { rows: kept?.frame ?? frame, columns, header };
}
