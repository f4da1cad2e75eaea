// Decides what an export holds: which rows, each column's cells, and how they are spelt.
import { carryText } from '../polars/carry-text.ts';
import { kindOf, type Field } from '../polars/dtype.ts';
import { alias, cast, col, isNull, lit, when, type Expr } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { schemaOf } from '../polars/run.ts';
import { onlyRuns, quotedIfTorn, wrappedWhere } from '../polars/sink-cells.ts';
import { textOf } from '../polars/text.ts';
import type { ExportOptions } from '../protocol/export-options.ts';
import { ProblemError, type Problem } from '../protocol/problem.ts';
import type { Table, Written } from '../source/table.ts';
import type { Query } from '../view/query.ts';
import { compileOnce } from './compile-once.ts';
import { dialectOf, isRespelt, type Dialect } from './dialect.ts';
import { isDelimited, settleFormat, type Settled } from './format.ts';
import { sourceHeader } from './source-header.ts';

export interface Layout {
  /** The rows to write, perhaps with hidden columns. */
  rows: Frame;
  /** Turns `rows`, or any stretch of them, into the columns to write. */
  spell: (rows: Frame) => Frame;
  /** The columns that `spell` gives. */
  fields: Field[];
  /** What the header says, which need not be unique. */
  header: string[];
  options: Settled;
  /** For CSV and TSV. */
  dialect?: Dialect;
  notices: Problem[];
}

type Cells = Field & { cells: Expr };

/** The starts of a cell that spreadsheets take for a formula. */
const FORMULA = '^[=+\\-@\\t\\r]';
const NOT_IN_CSV = ['nested', 'binary', 'duration'];

const asItIs = (field: Field): Cells => ({ ...field, cells: col(field.name) });
const asText = ({ name }: Field, cells: Expr): Cells => ({ name, dtype: 'String', cells });

/** The text of each column that can keep it, and the frame that holds them. */
async function keepText(frame: Frame, fields: Field[], table: Table, written: Written, dialect: Dialect) {
  const marksNulls = dialect.null_value !== undefined;
  const respelt = new Set(fields.filter((field) => isRespelt(field, dialect, written)).map(({ name }) => name));
  const valued = marksNulls ? fields.map(({ name }) => name) : [...respelt];
  const carried = await carryText(frame, { typed: table.frame, text: written.frame }, valued);
  const texts = new Map<string, Expr>();
  for (const [name, text] of carried?.texts ?? []) {
    if (!respelt.has(name)) texts.set(name, marksNulls ? when(isNull(col(name)), lit(null), text) : text);
  }
  return { frame: carried?.frame ?? frame, texts };
}

function csvCells(field: Field, kept: Expr | undefined, dialect: Dialect, guardsQuotes: boolean): Cells {
  const kind = kindOf(field.dtype);
  if (!kept && kind !== 'text' && !NOT_IN_CSV.includes(kind)) return asItIs(field);
  let text = kept ?? cast(textOf(col(field.name), field.dtype), 'String');
  if (dialect.escape_formulas && (kind === 'text' || kind === 'binary')) text = wrappedWhere(text, FORMULA, "'");
  return asText(field, guardsQuotes ? quotedIfTorn(text, dialect.separator) : text);
}

/** Polars' JSON writer has no spelling for bytes. */
const jsonCells = (field: Field): Cells =>
  /"Binary"/.test(JSON.stringify(field.dtype)) ? asText(field, textOf(col(field.name), field.dtype)) : asItIs(field);

export async function layOut(from: Query | Frame, asked: ExportOptions, path: string | null): Promise<Layout> {
  const options = settleFormat(asked, path);
  const query = 'plan' in from ? undefined : from;
  const { frame, notices } = 'plan' in from ? { frame: from, notices: [] } : await compileOnce(from);
  const fields = await schemaOf(frame);
  if (fields.length === 0 && options.format !== 'ndjson') throw new ProblemError({ kind: 'no-columns' });

  const finish = (rows: Frame, columns: Cells[], header = fields.map(({ name }) => name)): Layout => ({
    rows: options.rows ? onlyRuns(rows, options.rows) : rows,
    spell: (stretch) =>
      select(
        stretch,
        columns.map(({ name, cells }) => alias(cells, name)),
      ),
    fields: columns.map(({ name, dtype }) => ({ name, dtype })),
    header,
    options,
    notices,
  });
  if (!isDelimited(options.format)) return finish(frame, fields.map(options.format === 'ndjson' ? jsonCells : asItIs));

  const written = options.normalize ? undefined : query?.table.written;
  const dialect = await dialectOf(options, { written, recipe: query?.recipe, asked, path });
  const kept = query && written ? await keepText(frame, fields, query.table, written, dialect) : undefined;
  const guardsQuotes = dialect.quote_style === 'never' && options.quote_style === undefined;
  const columns = fields.map((field) => csvCells(field, kept?.texts.get(field.name), dialect, guardsQuotes));
  const titles = query && written?.hasHeader ? await sourceHeader(query.recipe.source) : undefined;
  const header = fields
    .map(({ name }) => titles?.get(name) ?? name)
    .map((title) => (options.escape_formulas && new RegExp(FORMULA).test(title) ? `'${title}` : title));
  return { ...finish(kept?.frame ?? frame, columns, header), dialect };
}
