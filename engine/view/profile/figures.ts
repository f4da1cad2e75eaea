import { collectCells } from '../../polars/cells.ts';
import { alias, type Expr } from '../../polars/expr.ts';
import { select, slice, type Frame } from '../../polars/frame.ts';
import { schemaOf } from '../../polars/run.ts';
import type { Cell } from '../../model/column.ts';

/** Runs a query with few rows to its result. The types are learnt on no rows, which spares a pass. */
export const resultOf = async (frame: Frame, query: (rows: Frame) => Frame): Promise<Cell[][]> =>
  collectCells(query(frame), await schemaOf(query(slice(frame, 0, 0))));

/** Works out groups of aggregates in one pass, and gives their values in the same groups. */
export async function figuresOf(frame: Frame, groups: Expr[][]): Promise<Cell[][]> {
  const named = groups.flat().map((figure, at) => alias(figure, String(at)));
  const [values = []] = named.length > 0 ? await resultOf(frame, (rows) => select(rows, named)) : [];
  return groups.map(({ length }) => values.splice(0, length));
}
