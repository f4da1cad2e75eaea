import { collectCells } from '../../polars/cells.ts';
import { alias, type Expr } from '../../polars/expr.ts';
import { select, slice, type Frame } from '../../polars/frame.ts';
import { count, max, min, std } from '../../polars/functions/aggregates.ts';
import { schemaOf } from '../../polars/run.ts';
import type { Cell } from '../../model/column.ts';
import { kindOf, type DType, type Kind } from '../../model/dtype.ts';
import { figuresFor } from '../../model/profile.ts';
import { totalOf } from '../total.ts';

/** Runs a query whose result is short. Its types come from running it on no rows, which saves a pass. */
export const resultOf = async (frame: Frame, query: (rows: Frame) => Frame): Promise<Cell[][]> =>
  collectCells(query(frame), await schemaOf(query(slice(frame, 0, 0))));

/** Works out groups of aggregates in one pass, and gives their values in the same groups. */
export async function figuresOf(frame: Frame, groups: Expr[][]): Promise<Cell[][]> {
  const named = groups.flat().map((figure, at) => alias(figure, String(at)));
  const [values = []] = named.length > 0 ? await resultOf(frame, (rows) => select(rows, named)) : [];
  return groups.map(({ length }) => values.splice(0, length));
}

export interface ColumnFigures {
  /** The values of `streamedFigures`. */
  streamed: Cell[];
  distinct: number;
  quartiles: Cell[];
}

/** The count, then whichever of min, max, mean and deviation the type has. The deviation is that of the `shifted` values. */
export async function streamedFigures(values: Expr, dtype: DType, shifted = values): Promise<Expr[]> {
  const mean = await totalOf('mean', values, dtype);
  const all = { min: min(values), max: max(values), mean, std: std(shifted, { ddof: 1 }) };
  return [
    count(values),
    ...figuresFor(kindOf(dtype)).flatMap((name) => (name in all ? all[name as keyof typeof all] : [])),
  ];
}

export const QUARTILES = [0.25, 0.5, 0.75];

/** Polars' `nearest` method, which its `describe` uses: each quartile is a value of the column. */
export const quartileRanks = (kind: Kind, present: number): number[] =>
  figuresFor(kind).includes('p50') && present > 0 ? QUARTILES.map((q) => Math.round((present - 1) * q)) : [];
