import { ProblemError } from '../model/problem.ts';
import type { DType } from '../model/dtype.ts';
import { alias, cast, col, type Expr } from './expr.ts';
import { select } from './frame.ts';
import { categories } from './functions/text.ts';
import { inlineFrame, physicalCells, seriesLit } from './inline.ts';
import { collectAtOnce, schemaOf } from './run.ts';

const column = (cells: readonly string[]) => inlineFrame([{ name: 'category', dtype: 'String', cells }]);

/** The plan holds an enum's categories as a serialised column. */
export async function enumOf(texts: readonly string[]): Promise<DType> {
  const twice = texts.toSorted().find((category, at, sorted) => category === sorted[at - 1]);
  if (twice !== undefined) {
    throw new ProblemError({
      kind: 'raised',
      exception: 'ValueError',
      detail: `The category '${twice}' is given twice.`,
    });
  }
  const { expr } = await seriesLit(column(texts));
  const draft: DType = { Enum: { strings: (expr as { Literal: { Series: number[] } }).Literal.Series } };
  // Polars' own spelling of the type compares equal with a schema's.
  const [field] = await schemaOf(select(column([]), [cast(col('category'), draft)]));
  return field?.dtype ?? draft;
}

/**
 * Polars remembers the categories of a type only while some table has that type. This gives a function that lists them,
 * and that keeps such a table alive.
 */
export function keepCategories(dtype: DType): () => string[] {
  const typed = select(column([]), [cast(col('category'), dtype)]);
  const listed = select(typed, [categories(col('category'))]);
  return Object.assign(() => collectAtOnce(listed).getColumn('category').toArray().map(String), {
    kept: collectAtOnce(typed),
  });
}

export async function categoriesOf({ Enum }: Extract<DType, { Enum: unknown }>): Promise<string[]> {
  const series: Expr = { expr: { Literal: { Series: Enum.strings } } };
  const frame = select(column([]), [alias(series, 'category')]);
  const [cells = []] = await physicalCells(frame, [{ name: 'category', dtype: 'String' }]);
  return cells.map(String);
}
