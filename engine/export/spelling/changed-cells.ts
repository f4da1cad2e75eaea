// Polars expressions for the text of changed cells. A typed cell looks up the text that `like-column.ts` gave it.
// Computed cells may number millions, so Polars spells them, with only the column's decimal mark or date format.
import { kindOf, type DType } from '../../model/dtype.ts';
import { SHORTENED, SURE_DIGITS } from '../../model/shown-text.ts';
import { col, lit, when, type Expr } from '../../polars/expr.ts';
import { and, atLeast, below, choose, differs, plus, same } from '../../polars/functions/algebra.ts';
import { roundToDigits, unsignedZero } from '../../polars/functions/numbers.ts';
import { fillNull } from '../../polars/functions/values.ts';
import { streamingLookup } from '../../polars/holding/lookups.ts';
import { inlineFrame, listLit } from '../../polars/inline.ts';
import { absolute } from '../../polars/operators.ts';
import { replaceAll, strptime } from '../../polars/parse-text.ts';
import { formatted, textOf } from '../../polars/text.ts';
import type { Reading } from '../../formats/types/reading.ts';
import type { Table } from '../../formats/table.ts';
import type { Cell } from '../../model/column.ts';
import { nameOf } from '../../run/column-store.ts';
import type { StageColumn, Values } from '../../run/stage.ts';

/** A cell that was typed in the grid. Its value in the source was `old`. */
export interface TypedCell {
  old: Cell;
  value: Cell;
  text: Cell;
}

/** By the names of their columns. */
export type TypedCells = Map<string, TypedCell[]>;

/** Holds in the rows whose values are no longer the source's. */
export const isChanged = ({ name }: StageColumn, original: Values): Expr => differs(col(name), col(nameOf(original)));

export const isShortened = ({ computed, dtype }: StageColumn): boolean => computed === true && dtype === 'Float64';

/** A computed float with the digits that the grid shows. `shortFloat` does the same arithmetic. */
export function shortened(column: StageColumn): Expr {
  const value = col(column.name);
  if (!isShortened(column)) return value;
  const isPlain = and(atLeast(absolute(value), SHORTENED.from), below(absolute(value), SHORTENED.below));
  return when(isPlain, roundToDigits(value, { digits: SURE_DIGITS }), unsignedZero(value));
}

/**
 * How a column was read. Undefined if read options have chosen or added columns, since readings are listed by the
 * file's columns.
 */
export function readingOf(origin: string, { columns, readings, detected }: Table): Reading | undefined {
  const [only] = readings ?? [];
  const aligned = readings?.length === 1 && only?.length === columns.length && !detected.columns?.length;
  return aligned ? only[columns.findIndex(({ name }) => name === origin)] : undefined;
}

/** A computed value takes only the column's decimal mark or date format, so that the column reads back as one type. */
function spellComputed(table: Table, origin: string, column: StageColumn): Expr {
  const { dtype } = column;
  const [value, kind] = [shortened(column), kindOf(dtype)];
  const canonical = textOf(value, dtype);
  if (kind === 'float' || kind === 'decimal') {
    const mark = table.columns.find(({ name }) => name === origin)?.notation?.mark;
    return (mark ? mark === ',' : table.written?.decimalComma) ? replaceAll(canonical, '.', ',') : canonical;
  }
  const format = readingOf(origin, table)?.formats?.[0];
  if (format === undefined) return canonical;
  const alike = formatted(value, format.replace('%#z', '%:z'));
  // The file's format may have no room for the seconds or the century.
  return choose(same(strptime(alike, dtype, format), value), alike, canonical);
}

const [BLANK, THEN] = ['\0', '\x01'];

const texts = (cells: Cell[]): Promise<Expr> => listLit(inlineFrame([{ name: 'text', dtype: 'String', cells }]));

/** The text of the cells that are no longer the source's. */
export async function spellChanged(table: Table, column: StageColumn, typedCells: TypedCells): Promise<Expr> {
  const { name: origin = '', original } = column.source ?? {};
  const [computed, typed] = [spellComputed(table, origin, column), typedCells.get(column.name)];
  if (!typed || !original) return computed;
  // Few rows are changed, and text is made only for those.
  const part = (cells: Expr, dtype: DType) =>
    fillNull(textOf(when(isChanged(column, original), cells, lit(null)), dtype), lit(BLANK));
  const key = plus(plus(part(col(nameOf(original)), original.dtype), THEN), part(col(column.name), column.dtype));
  const byKey = new Map(typed.map(({ old, value, text }) => [(old ?? BLANK) + THEN + (value ?? BLANK), text]));
  return streamingLookup(key, await texts([...byKey.keys()]), await texts([...byKey.values()]), computed);
}
