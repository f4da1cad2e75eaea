// The columns of a CSV export: the source's own text where no step has changed it, and elsewhere the values as the grid shows them.
import { kindOf, type Field } from '../model/dtype.ts';
import { alias, binary, cast, col, isNull, lit, not, when, type Expr } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { matches } from '../polars/parse-text.ts';
import { quotedWhere } from '../polars/sink-cells.ts';
import { textOf } from '../polars/text.ts';
import type { Table, Written } from '../formats/table.ts';
import { nameOf } from '../run/column-store.ts';
import { callsFor, copyCostlyFormulas } from '../run/copies.ts';
import { asWritten, distinct, valuesOf, type Stage, type StageColumn, type Values } from '../run/stage.ts';
import { orderedFrame, tableOf } from '../run/stage-frame.ts';
import type { Workspace } from '../run/workspace.ts';
import type { CopiedColumn, Copy } from './copy/copy-rows.ts';
import { isRespelt, needingQuotes, type Dialect } from './dialect.ts';
import { sourceIds } from './source-rows.ts';
import { isChanged, isShortened, shortened, spellLike } from './spelling.ts';

export type Cells = Field & { cells: Expr };

export interface Columns {
  /** The rows to write, perhaps with hidden columns. */
  rows: Frame;
  columns: Cells[];
  /** Gives the rows in place of `rows` and `columns`. */
  copy?: Copy;
}

const AS_TEXT = ['text', 'nested', 'binary', 'duration'];

export const asItIs = ({ name, dtype }: Field): Cells => ({ name, dtype, cells: col(name) });
export const asText = (name: string, cells: Expr): Cells => ({ name, dtype: 'String', cells });

/** Turns into text what Polars' CSV writer cannot spell. `quote` is for where Polars does no quoting. */
function cellsOf(column: Cells, quote?: (text: Expr) => Expr): Cells {
  const { name, dtype, cells } = column;
  if (!AS_TEXT.includes(kindOf(dtype))) return column;
  const text = dtype === 'String' ? cells : cast(textOf(cells, dtype), 'String');
  return asText(name, quote?.(text) ?? text);
}

/** A source without a header gets none, unless the steps have made a new table of it, or named all its columns. */
export function spellingFor({ columns }: Stage, table: Table): Written | undefined {
  const { written } = table;
  if (!written || written.hasHeader) return written;
  const unnamed = columns.filter((column) => table.columns.some(({ name }) => name === column.name)).length;
  const isNew = unnamed === 0 || (unnamed < columns.length && !columns.some(({ source }) => source));
  return isNew ? { ...written, hasHeader: true, quote: written.quote ?? '"' } : written;
}

/** A frame with the `typed` columns under their names, and the `hidden` values under theirs. */
async function frameWith(stage: Stage, typed: StageColumn[], hidden: Values[], { store }: Workspace): Promise<Frame> {
  return select(await orderedFrame(stage, [...valuesOf(typed), ...hidden], store), [
    ...typed.map(({ name, values }) => alias(col(nameOf(values)), name)),
    ...distinct(hidden).map(nameOf).map(col),
  ]);
}

async function copyOf(stage: Stage, table: Copy['table'] & Table, space: Workspace): Promise<Copy> {
  const typed = stage.columns.filter(({ source }) => !source || source.original);
  const columns = stage.columns.map((column): CopiedColumn => {
    const { source } = column;
    if (!source) return { cells: cellsOf({ ...asItIs(column), cells: shortened(column) }).cells };
    if (!source.original) return { source: source.name };
    return {
      source: source.name,
      cells: spellLike(table, source.name, column),
      edited: isChanged(column, source.original),
    };
  });
  const ids = await sourceIds(stage, space.job.scratch);
  if (typed.length === 0) return { table, ids, columns };
  if (await callsFor(stage.rows, valuesOf(typed), space.store)) await copyCostlyFormulas(stage, valuesOf(typed), space);
  const originals = typed.flatMap(({ source }) => source?.original ?? []);
  return { table, ids, columns, frame: await frameWith({ ...stage, order: undefined }, typed, originals, space) };
}

/** A column's cells in an export as written, and what they are made from. Its typed values are read only where needed. */
function spelt(
  column: StageColumn,
  table: Table,
  dialect: Dialect,
): { cells: Cells; isTyped: boolean; hidden: Values[] } {
  const { name, source } = column;
  const original = source?.original;
  if (!source?.text || !table.written || isRespelt(column, dialect, table.written)) {
    const value = asItIs(column);
    if (!isShortened(column) || dialect.float_precision !== undefined)
      return { cells: value, isTyped: true, hidden: [] };
    const cells = original ? when(isChanged(column, original), shortened(column), value.cells) : shortened(column);
    return { cells: { ...value, cells }, isTyped: true, hidden: original ? [original] : [] };
  }
  const [own, marksNulls] = [col(nameOf(source.text)), dialect.null_value !== undefined];
  const text = original ? when(isChanged(column, original), spellLike(table, source.name, column), own) : own;
  const cells = asText(name, marksNulls ? when(isNull(col(name)), lit(null), text) : text);
  return { cells, isTyped: marksNulls || original !== undefined, hidden: asWritten(column) };
}

/** The cells of the header. In the source's own dialect, it starts as the source's does. */
export function headerOf({ columns }: Stage, dialect?: Dialect, table?: Table): string[] {
  const titles = new Map(table?.written?.titles);
  const header = columns.map(({ name }) => titles.get(name) ?? name);
  if (!table || dialect?.separator !== table.written?.separator) return header;
  if (dialect?.ownQuoting === 'texts' && header.length > 1 && isRowNames(columns[0] as StageColumn, table))
    return header.slice(1);
  return table.written?.headerStart === 'hash' ? ['#', ...header] : header;
}

/** For stored rows of a table that `canCopy`. */
export async function copiedColumns(stage: Stage, table: Copy['table'] & Table, space: Workspace): Promise<Columns> {
  const copy = await copyOf(stage, table, space);
  return { rows: copy.frame ?? table.frame, columns: stage.columns.map(asItIs), copy };
}

/** What R leaves without quotes. */
const R_VALUE = '^(-?(\\d+([.,]\\d+)?(e[-+]?\\d+)?|Inf)|NA|NaN|TRUE|FALSE|\\d{4}-\\d\\d-\\d\\d)$';

const isRowNames = ({ name, source }: StageColumn, { written, columns }: Table): boolean =>
  written?.headerStart === 'row-names' && name === columns[0]?.name && source?.name === name;

function quoterOf(column: StageColumn, dialect: Dialect, table?: Table): ((text: Expr) => Expr) | undefined {
  if (!dialect.ownQuoting || !table) return undefined;
  const needs = (text: Expr): Expr => {
    const isTorn = matches(text, needingQuotes(dialect));
    if (dialect.ownQuoting !== 'texts') return isTorn;
    return isRowNames(column, table) ? lit(true) : binary(isTorn, 'Or', not(matches(text, R_VALUE)));
  };
  return (text) => quotedWhere(needs(text), text, dialect.quote_char);
}

/** With the source's `table`, the export is as written. */
export async function csvColumns(stage: Stage, dialect: Dialect, space: Workspace, table?: Table): Promise<Columns> {
  if (!table)
    return { rows: await tableOf(stage, space.store), columns: stage.columns.map((one) => cellsOf(asItIs(one))) };
  const parts = stage.columns.map((column) => ({ column, ...spelt(column, table, dialect) }));
  const typed = parts.flatMap(({ column, isTyped }) => (isTyped ? column : []));
  return {
    rows: await frameWith(
      stage,
      typed,
      parts.flatMap(({ hidden }) => hidden),
      space,
    ),
    columns: parts.map(({ column, cells }) => cellsOf(cells, quoterOf(column, dialect, table))),
  };
}
