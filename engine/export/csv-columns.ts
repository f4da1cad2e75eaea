// The columns of a CSV export: the source's own text where no step has changed a cell, and elsewhere its value.
import { kindOf, type Field } from '../model/dtype.ts';
import { alias, binary, cast, col, isNull, lit, not, when, type Expr } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { matches } from '../polars/parse-text.ts';
import { quotedWhere } from '../polars/sink-cells.ts';
import { textOf } from '../polars/text.ts';
import type { Table } from '../formats/table.ts';
import { nameOf } from '../run/column-store.ts';
import { asWritten, distinct, valuesOf } from '../run/stage.ts';
import type { Stage, StageColumn, Values } from '../run/stage.ts';
import { orderedFrame, tableOf } from '../run/stage-frame.ts';
import type { Workspace } from '../run/workspace.ts';
import { isRespelt, needingQuotes, type Dialect } from './dialect.ts';
import { isRowNames } from './header.ts';
import { isChanged, isShortened, shortened, spellChanged, type TypedCells } from './spelling/changed-cells.ts';

export type Cells = Field & { cells: Expr };

export interface Columns {
  /** The rows to write, perhaps with hidden columns. */
  rows: Frame;
  columns: Cells[];
}

const AS_TEXT = ['text', 'nested', 'binary', 'duration'];

export const asItIs = ({ name, dtype }: Field): Cells => ({ name, dtype, cells: col(name) });
export const asText = (name: string, cells: Expr): Cells => ({ name, dtype: 'String', cells });

/** Turns into text what Polars' CSV writer cannot spell. `quote` is for where Polars does no quoting. */
export function cellsOf(column: Cells, quote?: (text: Expr) => Expr): Cells {
  const { name, dtype, cells } = column;
  if (!AS_TEXT.includes(kindOf(dtype))) return column;
  const text = dtype === 'String' ? cells : cast(textOf(cells, dtype), 'String');
  return asText(name, quote?.(text) ?? text);
}

/** A frame with the `typed` columns under their names, and the `hidden` values under theirs. */
export async function frameWith(
  stage: Stage,
  typed: StageColumn[],
  hidden: Values[],
  { store }: Workspace,
): Promise<Frame> {
  return select(await orderedFrame(stage, [...valuesOf(typed), ...hidden], store), [
    ...typed.map(({ name, values }) => alias(col(nameOf(values)), name)),
    ...distinct(hidden).map(nameOf).map(col),
  ]);
}

/** A column's cells in an export as written, and what they are made from. Its typed values are read only where needed. */
async function spelt(
  column: StageColumn,
  table: Table,
  dialect: Dialect,
  typedCells: TypedCells,
): Promise<{ cells: Cells; isTyped: boolean; hidden: Values[] }> {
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
  const text = original ? when(isChanged(column, original), await spellChanged(table, column, typedCells), own) : own;
  const cells = asText(name, marksNulls ? when(isNull(col(name)), lit(null), text) : text);
  return { cells, isTyped: marksNulls || original !== undefined, hidden: asWritten(column) };
}

/** What R leaves without quotes. */
const R_VALUE = '^(-?(\\d+([.,]\\d+)?(e[-+]?\\d+)?|Inf)|NA|NaN|TRUE|FALSE|\\d{4}-\\d\\d-\\d\\d)$';

function quoterOf(column: StageColumn, dialect: Dialect, table: Table): ((text: Expr) => Expr) | undefined {
  if (!dialect.ownQuoting) return undefined;
  const needs = (text: Expr): Expr => {
    const needsQuotes = matches(text, needingQuotes(dialect));
    if (dialect.ownQuoting !== 'texts') return needsQuotes;
    return isRowNames(column, table) ? lit(true) : binary(needsQuotes, 'Or', not(matches(text, R_VALUE)));
  };
  return (text) => quotedWhere(needs(text), text, dialect.quote_char);
}

/** With the source's `table`, the export is as written. */
export async function csvColumns(
  stage: Stage,
  dialect: Dialect,
  space: Workspace,
  typedCells: TypedCells,
  table?: Table,
): Promise<Columns> {
  if (!table)
    return { rows: await tableOf(stage, space.store), columns: stage.columns.map((one) => cellsOf(asItIs(one))) };
  const parts = await Promise.all(
    stage.columns.map(async (column) => ({ column, ...(await spelt(column, table, dialect, typedCells)) })),
  );
  const typed = parts.flatMap(({ column, isTyped }) => (isTyped ? column : []));
  const hidden = parts.flatMap((part) => part.hidden);
  return {
    rows: await frameWith(stage, typed, hidden, space),
    columns: parts.map(({ column, cells }) => cellsOf(cells, quoterOf(column, dialect, table))),
  };
}
